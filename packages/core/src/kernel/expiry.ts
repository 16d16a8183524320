import type { Column, Condition, Driver, Index, Table } from "@plinth/types";

/** The column by which one of the runtime's own tables says when a row is of no more use. */
export const EXPIRY: Column = { name: "expires_at", kind: "datetime" };
export const BY_EXPIRY: Index = { columns: [EXPIRY.name], unique: false };

const ROWS_PER_COMMIT = 500;

/** Deletes the rows that have expired, a few at a time, so that no writer waits for long. */
export async function sweep(driver: Driver, { name: table, columns }: Table): Promise<void> {
  if (!columns.includes(EXPIRY)) return;
  const where: Condition = { op: "<", column: EXPIRY.name, value: new Date().toISOString() };
  for (;;) {
    const rows = await driver.read({
      table,
      columns: ["id"],
      where,
      order: [{ column: "id", descending: false }],
      limit: ROWS_PER_COMMIT,
    });
    if (rows.length === 0) return;
    const transaction = await driver.begin({ slow: true });
    try {
      for (const { id } of rows) await transaction.delete(table, id);
      await transaction.commit();
    } finally {
      await transaction.rollback();
    }
  }
}
