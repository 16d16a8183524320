import { INTERNAL_PREFIX, type Table } from "@plinth/types";

/** One row for each table: its definition, and the format in which it is stored. */
export const SCHEMA: Table = {
  name: `${INTERNAL_PREFIX}schema`,
  columns: [
    { name: "id", kind: "text" },
    { name: "format", kind: "integer" },
    { name: "definition", kind: "json" },
  ],
  indexes: [],
};
