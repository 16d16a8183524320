import type { ObjectModel } from "@plinth/schema";
import { INTERNAL_PREFIX, type Table } from "@plinth/types";
import { columnIn, isRetired, isSet } from "../records/columns/columns.ts";
import { renameField } from "./moves/fields.ts";
import { renameTable, tableOf } from "./moves/objects.ts";
import { isLogged, logRename, type Rename } from "./rename-log.ts";
import type { SchemaChange } from "./schema-change.ts";

/*
 * `renamed_from`, and a changed `table_name`. Each rename happens once, so the key may stay in the file,
 * and the old name may be used again. All that moves steps aside first, so that names can be swapped.
 */

/** The stored table that is to become the object's, if that is not the one it has. */
async function sourceOf(change: SchemaChange, object: ObjectModel): Promise<Table | undefined> {
  const transaction = change.transactionOf(object);
  const { name, notes: { formerly: from } = {} } = object.table;
  const isDue =
    from !== undefined && !(await isLogged(transaction, { table: null, from, to: object.name }));
  const renamed = isDue ? tableOf(transaction, from) : undefined;
  if (renamed) return renamed.name === name ? undefined : renamed;

  const own = tableOf(transaction, object.name);
  const isTaken = [...change.model.objects.values()].some(
    ({ table, datasource }) =>
      datasource === object.datasource &&
      (table.name === own?.name || table.notes?.formerly === object.name),
  );
  return isTaken || transaction.tables.has(name) ? undefined : own;
}

async function renameObjects(change: SchemaChange): Promise<void> {
  const objects = [...change.model.objects.values()];
  const moving = new Map<ObjectModel, Table>();
  for (const object of objects) {
    const source = await sourceOf(change, object);
    if (source) moving.set(object, source);
  }
  const aside = (object: ObjectModel): string =>
    `${INTERNAL_PREFIX}moving_${objects.indexOf(object)}`;

  for (const [object, source] of moving)
    await renameTable(change.transactionOf(object), source.name, aside(object));
  for (const [object, { name, notes }] of moving) {
    const transaction = change.transactionOf(object);
    const from = notes?.object ?? name;
    change.note(
      from === object.name
        ? `Rename the table ${name} to ${object.table.name}`
        : `Rename the object ${from} to ${object.name}`,
      await transaction.count({ table: aside(object) }),
    );
    await change.attempt(
      (message) => object.diagnose("error", `\`${from}\` cannot be renamed: ${message}`),
      () => renameTable(transaction, aside(object), object.table.name),
    );
  }

  for (const object of objects) {
    const { name: place, notes: { formerly: from } = {} } = object.table;
    if (from === undefined) continue;
    const origin = moving.get(object)?.name ?? from;
    await logRename(change.transactionOf(object), {
      table: null,
      from,
      to: object.name,
      origin,
      place,
    });
  }
}

async function renameFields(change: SchemaChange, object: ObjectModel): Promise<void> {
  const transaction = change.transactionOf(object);
  const table = object.table.name;
  const stored = transaction.tables.get(table);
  const declared = object.table.columns.flatMap(
    ({ name: to, notes: { formerly: from } = {} }): Rename[] =>
      from === undefined ? [] : [{ table, from, to, origin: from, place: to }],
  );

  const moving: Rename[] = [];
  for (const rename of declared) {
    const { from, to } = rename;
    const source = columnIn(stored, from);
    if (!source) continue;
    if (!(await isLogged(transaction, rename))) moving.push(rename);
    else if (!columnIn(stored, to) && !columnIn(object.table, from) && !isRetired(source))
      change.diagnostics.push(
        object.diagnose(
          "warning",
          `\`${from}\` has been renamed to \`${to}\` before, so its values stay where they are; to move them again, use a migration file`,
          to,
        ),
      );
  }

  const asideIfTaken = (from: string): string =>
    moving.some(({ to }) => to === from) ? `_moving_${from}` : from;
  for (const { from } of moving)
    if (asideIfTaken(from) !== from)
      await renameField(transaction, table, from, asideIfTaken(from));
  for (const { from, to } of moving) {
    change.note(
      `Rename ${object.name}.${from} to ${to}`,
      await transaction.count({ table, where: isSet(asideIfTaken(from)) }),
    );
    await change.attempt(
      (message) => object.diagnose("error", message, to),
      () => renameField(transaction, table, asideIfTaken(from), to),
    );
  }
  for (const rename of declared) await logRename(transaction, rename);
}

export async function applyRenames(change: SchemaChange): Promise<void> {
  await renameObjects(change);
  for (const object of change.model.objects.values()) await renameFields(change, object);
}
