import { createHash } from "node:crypto";
import {
  cell,
  type Driver,
  type Row,
  type SchemaTransaction,
  SetupError,
  type Table,
} from "@plinth/types";
import { rowsOf } from "../../migrate/each-project.ts";

/** The same for the same rows, in whatever order they come. */
class Fingerprint {
  rows = 0;
  #sum = 0n;

  add({ columns }: Table, row: Row): void {
    const text = JSON.stringify(columns.map(({ name }) => cell(row, name)));
    this.#sum += createHash("sha256").update(text).digest().readBigUInt64BE();
    this.rows++;
  }

  equals(other: Fingerprint): boolean {
    return this.rows === other.rows && this.#sum === other.#sum;
  }
}

async function scan(
  transaction: SchemaTransaction,
  table: Table,
  onRow?: (row: Row) => Promise<void>,
): Promise<Fingerprint> {
  const fingerprint = new Fingerprint();
  for await (const { row } of rowsOf(
    transaction,
    table.name,
    table.columns.map(({ name }) => name),
  )) {
    fingerprint.add(table, row);
    await onRow?.(row);
  }
  return fingerprint;
}

async function copyTables(
  source: SchemaTransaction,
  target: SchemaTransaction,
  onRow: () => void,
): Promise<Map<string, number>> {
  const copied = new Map<string, number>();
  for (const table of source.tables.values()) {
    // Indexes are built faster over rows that are there.
    await target.define({ ...table, indexes: [] });
    if ((await target.count({ table: table.name })) > 0)
      throw new SetupError(
        `The new store already has records in \`${table.name}\`. Give one that is empty.`,
      );
    const original = await scan(source, table, (row) => target.insert(table.name, row).then(onRow));
    await target.define(table);
    if (!original.equals(await scan(target, table)))
      throw new SetupError(
        `\`${table.name}\` does not read back from the new store as it was, so nothing was copied.`,
      );
    copied.set(table.name, original.rows);
  }
  return copied;
}

/**
 * Copies every table as it stands at one moment, also those that the model no longer declares, and reads
 * each back. The new store gets all or nothing. Gives the number of rows in each table.
 */
export async function copyStore(
  from: Driver,
  to: Driver,
  onRow: () => void,
): Promise<Map<string, number>> {
  const source = await from.beginSchemaChange({ readOnly: true });
  try {
    if (source.tables.size === 0)
      throw new SetupError(
        `There is no Plinth app in ${from.description}. Check --from, or start the app on it once.`,
      );
    await to.connect();
    const target = await to.beginSchemaChange();
    try {
      if (target.tables.size > 0)
        throw new SetupError(
          `${to.description} is in use by an app already. Give a store that is empty.`,
        );
      const copied = await copyTables(source, target, onRow);
      await target.commit();
      return copied;
    } finally {
      await target.rollback();
    }
  } finally {
    await source.rollback();
  }
}
