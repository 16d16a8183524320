import {
  INTERNAL_PREFIX,
  type SchemaTransaction,
  type StoredNotes,
  type Table,
} from "@plinth/types";
import { isRetired } from "../../records/columns/columns.ts";
import { Obstacle } from "./obstacle.ts";
import { moveObjectTraces, trashOf } from "./traces.ts";

/** The stored table of the object that has, or had, this name. */
export function tableOf({ tables }: SchemaTransaction, object: string): Table | undefined {
  const named = [...tables.values()].filter(
    ({ name, notes }) => !name.startsWith(INTERNAL_PREFIX) && (notes?.object ?? name) === object,
  );
  return named.find(({ columns }) => !columns.every(isRetired)) ?? named[0];
}

export async function noteOn(
  transaction: SchemaTransaction,
  table: string,
  notes: StoredNotes,
): Promise<void> {
  await transaction.define({ ...(transaction.tables.get(table) as Table), notes });
}

async function dropIndexes(transaction: SchemaTransaction, table: string): Promise<void> {
  await transaction.define({ ...(transaction.tables.get(table) as Table), indexes: [] });
}

/** Whether the table has no record, also in the trash. */
export async function isVacant(transaction: SchemaTransaction, table: string): Promise<boolean> {
  return (
    (await transaction.count({ table })) === 0 &&
    (await trashOf(transaction, table).next()).done === true
  );
}

export async function dropObject(transaction: SchemaTransaction, table: string): Promise<void> {
  await dropIndexes(transaction, table);
  await transaction.dropTable(table);
  await moveObjectTraces(transaction, table, undefined);
}

/** Drops a table that has no records. Its history, counters and applied seeds stay, for whatever takes its name. */
export async function dropVacant(transaction: SchemaTransaction, table: string): Promise<void> {
  await dropIndexes(transaction, table);
  await transaction.dropTable(table);
}

/** The model makes the indexes again. */
export async function renameTable(
  transaction: SchemaTransaction,
  from: string,
  to: string,
): Promise<void> {
  if (from === to) return;
  const rival = [...transaction.tables.keys()].find(
    (name) => name !== from && name.toLowerCase() === to.toLowerCase(),
  );
  if (rival !== undefined && !(await isVacant(transaction, rival))) {
    throw new Obstacle(
      `the table \`${rival}\` has ${await transaction.count({ table: rival })} records of its own, or some in the trash. Delete those for good, or archive it in a migration file`,
    );
  }
  if (rival !== undefined) await dropVacant(transaction, rival);
  await dropIndexes(transaction, from);
  await transaction.renameTable(from, to);
  await moveObjectTraces(transaction, from, to);
}
