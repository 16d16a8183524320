import { isDeepStrictEqual } from "node:util";
import { INTERNAL_PREFIX, PROJECT_COLUMN, type SchemaTransaction, type Table } from "@plinth/types";
import { ARCHIVED, columnIn, retire, typeOf } from "../records/columns/columns.ts";
import { COMPUTED_TYPES } from "../records/columns/fit.ts";
import { dropColumn, isUnused } from "./moves/fields.ts";
import { dropVacant, isVacant } from "./moves/objects.ts";
import { moveUploads } from "./moves/traces.ts";
import type { SchemaChange } from "./schema-change.ts";

/* What the stores hold and the model no longer declares. */

/** A default that was filled in this short a time ago, with no write since, is nobody's data. */
const TYPING_MS = 60_000;

function unclaimedTables(
  { model }: SchemaChange,
  datasource: string,
  transaction: SchemaTransaction,
): Table[] {
  const claimed = [...model.objects.values()]
    .filter((object) => object.datasource === datasource)
    .map(({ table }) => table.name);
  return [...transaction.tables.values()].filter(
    ({ name }) => !name.startsWith(INTERNAL_PREFIX) && !claimed.includes(name),
  );
}

/** Tables that no object claims keep their data, out of sight. */
export async function retireTables(change: SchemaChange): Promise<void> {
  for (const [datasource, transaction] of change.transactions) {
    for (const table of unclaimedTables(change, datasource, transaction)) {
      const retired = { ...table, columns: table.columns.map(retire) };
      if (!isDeepStrictEqual(retired, table)) {
        await transaction.define(retired);
        change.note(
          `Hide the table ${table.name}, and keep its data`,
          await transaction.count({ table: table.name }),
        );
      }
      const moved = change.model.objects.get(table.notes?.object ?? "");
      change.diagnostics.push({
        severity: "warning",
        file: `datasource ${datasource}`,
        message:
          moved && moved.datasource !== datasource
            ? `\`${moved.name}\` is now in the datasource ${moved.datasource}, and its earlier records stay here, hidden; to move them, \`plinth export\` them with the old setting and \`plinth import\` them with the new`
            : `no object declares the table \`${table.name}\`; its data is kept, hidden, and returns if it is declared again or named in \`renamed_from\``,
      });
    }
  }
}

/**
 * Drops the tables and columns that hold nothing, which is what a half-typed name leaves. Only in
 * development: in production, a process with the model before may still be reading them.
 */
export async function pruneLeftovers(change: SchemaChange): Promise<void> {
  for (const [datasource, transaction] of change.transactions) {
    for (const { name } of unclaimedTables(change, datasource, transaction)) {
      if (!(await isVacant(transaction, name))) continue;
      await dropVacant(transaction, name);
      await moveUploads(transaction, name, undefined, { object: null });
    }
  }
  for (const object of change.model.objects.values()) {
    const transaction = change.transactionOf(object);
    const table = object.table.name;
    for (const column of transaction.tables.get(table)?.columns ?? []) {
      const { name } = column;
      if (columnIn(object.table, name) || name === PROJECT_COLUMN || name.startsWith(ARCHIVED))
        continue;
      const filledAt = column.notes?.filledAt;
      const justFilled =
        filledAt && Date.now() - Date.parse(filledAt) < TYPING_MS ? filledAt : undefined;
      if (
        !COMPUTED_TYPES.includes(typeOf(column)) &&
        !(await isUnused(transaction, table, name, justFilled))
      )
        continue;
      await dropColumn(transaction, table, name);
      await moveUploads(transaction, table, name, { object: null });
    }
  }
}
