import { INTERNAL_PREFIX, type Table } from "@plinth/types";

/** The keys of the seeds that have been applied, so that none is ever applied again. */
export const SEEDS: Table = {
  name: `${INTERNAL_PREFIX}seeds`,
  columns: [{ name: "id", kind: "text" }],
  indexes: [],
};
