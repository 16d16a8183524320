import { isDeepStrictEqual } from "node:util";
import { columnsMadeFrom, convert, type Transform } from "@plinth/schema";
import {
  both,
  type Column,
  cell,
  type Json,
  type Row,
  type SchemaTransaction,
  type Table,
} from "@plinth/types";
import { columnIn, isSet, retire, typeOf } from "../../records/columns/columns.ts";
import { COMPUTED_TYPES } from "../../records/columns/fit.ts";
import { rowsOf, type StoredRow } from "../each-project.ts";
import { describeRecords, Obstacle } from "./obstacle.ts";
import { moveFieldTraces, trashOf } from "./traces.ts";

function tableIn(transaction: SchemaTransaction, name: string): Table {
  return transaction.tables.get(name) as Table;
}

/** Takes the column out of its indexes and out of use, so that the model checks it again. */
async function release(
  transaction: SchemaTransaction,
  table: string,
  name: string,
  change: Partial<Column> = {},
): Promise<void> {
  const { columns, indexes, ...rest } = tableIn(transaction, table);
  await transaction.define({
    ...rest,
    columns: columns.map((column) =>
      column.name === name ? { ...retire(column), ...change } : column,
    ),
    indexes: indexes.filter((index) => !index.columns.includes(name)),
  });
}

export async function dropColumn(
  transaction: SchemaTransaction,
  table: string,
  name: string,
): Promise<void> {
  await release(transaction, table, name);
  await transaction.dropColumn(table, name);
}

/** Hidden columns hold a field's words and more. The model makes those again that it still wants. */
async function dropMadeFrom(
  transaction: SchemaTransaction,
  table: string,
  field: string,
): Promise<void> {
  for (const name of columnsMadeFrom(field))
    if (columnIn(tableIn(transaction, table), name)) await dropColumn(transaction, table, name);
}

/** Drops the column, and its values in the history and the trash. */
export async function dropField(
  transaction: SchemaTransaction,
  table: string,
  name: string,
): Promise<void> {
  await dropColumn(transaction, table, name);
  await dropMadeFrom(transaction, table, name);
  await moveFieldTraces(transaction, table, name, undefined);
}

/** Whether no record holds a value in the column, also in the trash. With `since`, only records written after that count. */
export async function isUnused(
  transaction: SchemaTransaction,
  table: string,
  name: string,
  since?: string,
): Promise<boolean> {
  const where = both(
    isSet(name),
    since === undefined ? undefined : { op: ">=", column: "updated_at", value: since },
  );
  if ((await transaction.count({ table, where })) > 0) return false;
  for await (const { row } of trashOf(transaction, table))
    if (cell(row.data, name) !== null) return false;
  return true;
}

/**
 * Both names have values when the new one was in use before anybody said that it is a rename. Each
 * record keeps the one that it has. A default that was filled in gives way.
 */
async function mergeField(
  transaction: SchemaTransaction,
  table: string,
  from: Column,
  to: Column,
): Promise<void> {
  if ((typeOf(from) === "password") !== (typeOf(to) === "password"))
    throw new Obstacle(
      `only one of \`${from.name}\` and \`${to.name}\` holds passwords, so they cannot be joined`,
    );
  const clashes: string[] = [];
  const clashesIn = (row: Row): boolean =>
    cell(row, to.name) !== null &&
    !isDeepStrictEqual(convert(cell(row, from.name), to.kind), row[to.name]);

  await release(transaction, table, to.name, { notes: {} });
  for await (const { row, update } of rowsOf(
    transaction,
    table,
    [from.name, to.name, "updated_at"],
    isSet(from.name),
  )) {
    const value = convert(cell(row, from.name), to.kind);
    const isUntouched = String(row.updated_at) <= (to.notes?.filledAt ?? "");
    if (value === undefined || (!isUntouched && clashesIn(row))) clashes.push(row.id);
    else await update({ [to.name]: value });
  }
  for await (const { row } of trashOf(transaction, table))
    if (cell(row.data, from.name) !== null && clashesIn(row.data)) clashes.push(row.record);
  if (clashes.length > 0) {
    throw new Obstacle(
      `\`${from.name}\` and \`${to.name}\` both hold values, which differ in ${describeRecords(clashes.length, clashes)}. Clear \`${to.name}\` there, or delete one of the two fields in a migration file`,
    );
  }
  await dropColumn(transaction, table, from.name);
}

export async function renameField(
  transaction: SchemaTransaction,
  table: string,
  from: string,
  to: string,
): Promise<void> {
  const stored = tableIn(transaction, table);
  const [source, target] = [columnIn(stored, from) as Column, columnIn(stored, to)];
  const twin = stored.columns.find(
    ({ name }) => name !== from && name !== to && name.toLowerCase() === to.toLowerCase(),
  );
  if (twin)
    throw new Obstacle(
      `\`${to}\` differs only in case from \`${twin.name}\`, whose data is stored`,
    );
  if (target && COMPUTED_TYPES.includes(typeOf(source))) return dropField(transaction, table, from);

  const isInTheWay =
    target && !COMPUTED_TYPES.includes(typeOf(target)) && !(await isUnused(transaction, table, to));
  if (isInTheWay) await mergeField(transaction, table, source, target);
  else {
    if (target) {
      await dropColumn(transaction, table, to);
      for await (const { row, update } of trashOf(transaction, table))
        await update({ data: { ...row.data, [to]: null } });
    }
    await release(transaction, table, from);
    await transaction.renameColumn(table, from, to);
  }
  await dropMadeFrom(transaction, table, from);
  await moveFieldTraces(transaction, table, from, to);
}

/** Replaces each value of a field, in the trash too. The model then converts and checks the results. */
export async function transformField(
  transaction: SchemaTransaction,
  table: string,
  name: string,
  { kind, evaluate }: Transform,
  mayEmpty: boolean,
): Promise<void> {
  const { columns } = tableIn(transaction, table);
  const now = new Date().toISOString();
  const results: [StoredRow["update"], Json][] = [];
  for await (const { row, update } of rowsOf(
    transaction,
    table,
    columns.map((column) => column.name),
  )) {
    const value = evaluate(row, now);
    if (value === null && cell(row, name) !== null && !mayEmpty)
      throw new Obstacle(
        `the transform would empty \`${name}\` of the record \`${row.id}\`, as after a division by zero. Handle that case, or write \`null\` in the transform if you mean it`,
      );
    results.push([update, value]);
  }

  await release(transaction, table, name, {
    notes: {},
    ...(kind && { kind, rules: { type: null, retired: true } }),
  });
  for (const [update, value] of results) await update({ [name]: value });
  for await (const { row, update } of trashOf(transaction, table)) {
    // An entry may be from before a column got the kind that the expression expects.
    const values = Object.fromEntries(
      columns.map((column) => [
        column.name,
        convert(cell(row.data, column.name), column.kind) ?? null,
      ]),
    );
    const isReadable = cell(row.data, name) === null || values[name] !== null;
    if (isReadable)
      await update({
        data: { ...row.data, [name]: evaluate(values, now) },
        types: { ...row.types, [name]: null },
      });
  }
}
