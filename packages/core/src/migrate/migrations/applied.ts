import { INTERNAL_PREFIX, type SchemaTransaction, type Table } from "@plinth/types";

/** The migration files that a store has been through. */
export const MIGRATIONS: Table = {
  name: `${INTERNAL_PREFIX}migrations`,
  columns: [
    { name: "id", kind: "text" },
    { name: "position", kind: "integer" },
    { name: "checksum", kind: "text" },
    { name: "applied_at", kind: "datetime" },
    { name: "undo", kind: "json" },
  ],
  indexes: [],
};

/** A rename that takes back a step. With no `field`, it is of the table. */
export type Undo = { table: string; field: string | null; to: string; object: string };

export type Applied = {
  id: string;
  position: number;
  checksum: string;
  applied_at: string;
  /** In the order of the steps. Null if it cannot be rolled back, which needs no file. */
  undo: Undo[] | null;
};

/** In the order in which they were applied. */
export async function readApplied(transaction: SchemaTransaction): Promise<Applied[]> {
  if (!transaction.tables.has(MIGRATIONS.name)) return [];
  const columns = MIGRATIONS.columns.map(({ name }) => name);
  return (await transaction.read({
    table: MIGRATIONS.name,
    columns,
    order: [{ column: "position", descending: false }],
  })) as Applied[];
}
