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

/* Moves whole tables between stores. A backup is the first half of a copy, and a restore is the second. */

/** Hears of each step: a row or an upload that has been moved, or something that has been read back. It may throw, to end the work. */
export type Progress = (step: "row" | "upload" | "check") => void;

/** The same for the same rows, in whatever order they come. */
export class Fingerprint {
  rows = 0;
  #sum = 0n;

  add({ columns }: Table, row: Row): void {
    const text = JSON.stringify(columns.map(({ name }) => cell(row, name)));
    this.#sum += createHash("sha256").update(text).digest().readBigUInt64BE();
    this.rows++;
  }

  get checksum(): string {
    return this.#sum.toString(16);
  }

  equals({ rows, checksum }: Pick<Fingerprint, "rows" | "checksum">): boolean {
    return this.rows === rows && this.checksum === checksum;
  }
}

/** All rows of a table, with all their columns. */
export async function* scan(transaction: SchemaTransaction, table: Table): AsyncGenerator<Row> {
  const columns = table.columns.map(({ name }) => name);
  for await (const { row } of rowsOf(transaction, table.name, columns)) yield row;
}

/** Creates the table with these rows, and reads them back. */
export async function fillTable(
  target: SchemaTransaction,
  table: Table,
  rows: AsyncIterable<Row>,
  progress: Progress,
): Promise<Fingerprint> {
  // Indexes are built faster over rows that are there.
  await target.define({ ...table, indexes: [] });
  if ((await target.count({ table: table.name })) > 0)
    throw new SetupError(
      `The new store already has records in \`${table.name}\`. Give one that is empty.`,
    );
  const [given, stored] = [new Fingerprint(), new Fingerprint()];
  async function insertAll(): Promise<void> {
    for await (const row of rows) {
      given.add(table, row);
      await target.insert(table.name, row);
      progress("row");
    }
  }
  await (target.gatherInserts?.(insertAll) ?? insertAll());
  await target.define(table);
  for await (const row of scan(target, table)) {
    stored.add(table, row);
    progress("check");
  }
  if (given.equals(stored)) return stored;
  throw new SetupError(
    `\`${table.name}\` does not read back from the new store as it was, so nothing was copied.`,
  );
}

/** Connects to a store that no app has used, and begins the transaction that fills it. */
export async function beginFilling(driver: Driver): Promise<SchemaTransaction> {
  await driver.connect();
  const target = await driver.beginSchemaChange();
  if (target.tables.size === 0) return target;
  await target.rollback();
  throw new SetupError(
    `${driver.description} is in use by an app already. Give a store that is empty.`,
  );
}

/**
 * Copies every table as it stands at one moment, also those that the model no longer declares, and reads
 * each back. The new store gets all or nothing. Gives the number of rows in each table.
 */
export async function copyStore(
  from: Driver,
  to: Driver,
  progress: Progress,
): Promise<Map<string, number>> {
  const source = await from.beginSchemaChange({ readOnly: true });
  try {
    if (source.tables.size === 0)
      throw new SetupError(
        `There is no Plinth app in ${from.description}. Check --from, or start the app on it once.`,
      );
    const target = await beginFilling(to);
    try {
      const copied = new Map<string, number>();
      for (const table of source.tables.values()) {
        const { rows } = await fillTable(target, table, scan(source, table), progress);
        copied.set(table.name, rows);
      }
      await target.commit();
      return copied;
    } finally {
      await target.rollback();
    }
  } finally {
    await source.rollback();
  }
}
