import { type Condition, INTERNAL_PREFIX, type SchemaTransaction, type Table } from "@plinth/types";
import { uuidv7 } from "uuidv7";

/** Each `renamed_from` that a store has seen. It outlives the key and the field, so that no rename repeats. */
const RENAMES: Table = {
  name: `${INTERNAL_PREFIX}renames`,
  columns: [
    { name: "id", kind: "text" },
    ...["table", "from", "to", "origin", "place"].map((name) => ({ name, kind: "text" }) as const),
    { name: "at", kind: "datetime" },
  ],
  indexes: [],
};

export type Rename = {
  /** The table of a renamed field. It is null for an object. */
  table: string | null;
  from: string;
  to: string;
  /** The column or table that the data came from, and the one that holds it now. */
  origin: string;
  place: string | null;
};

export async function renamesIn(
  transaction: SchemaTransaction,
  table: string | null,
): Promise<(Rename & { id: string; at: string })[]> {
  if (!transaction.tables.has(RENAMES.name)) return [];
  const where: Condition =
    table === null ? { op: "unset", column: "table" } : { op: "=", column: "table", value: table };
  const columns = RENAMES.columns.map(({ name }) => name);
  return (await transaction.read({ table: RENAMES.name, columns, where })) as (Rename & {
    id: string;
    at: string;
  })[];
}

export async function isLogged(
  transaction: SchemaTransaction,
  { table, from, to }: Pick<Rename, "table" | "from" | "to">,
): Promise<boolean> {
  return (await renamesIn(transaction, table)).some((each) => each.from === from && each.to === to);
}

export async function logRename(transaction: SchemaTransaction, rename: Rename): Promise<void> {
  if (await isLogged(transaction, rename)) return;
  if (!transaction.tables.has(RENAMES.name)) await transaction.define(RENAMES);
  await transaction.insert(RENAMES.name, { ...rename, id: uuidv7(), at: new Date().toISOString() });
}

/** Follows a column of the table or, with null, a table. A rename whose data is back where it began may happen again. */
export async function followInLog(
  transaction: SchemaTransaction,
  table: string | null,
  from: string,
  to: string | undefined,
): Promise<void> {
  for (const { id, origin, place } of await renamesIn(transaction, table)) {
    if (place !== from) continue;
    await (to === origin
      ? transaction.delete(RENAMES.name, id)
      : transaction.update(RENAMES.name, id, { place: to ?? null }));
  }
  for (const { id } of table === null ? await renamesIn(transaction, from) : [])
    await (to === undefined
      ? transaction.delete(RENAMES.name, id)
      : transaction.update(RENAMES.name, id, { table: to }));
}
