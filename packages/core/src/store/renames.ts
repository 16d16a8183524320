import type { ObjectModel } from "@plinth/schema";
import { INTERNAL_PREFIX } from "@plinth/types";
import { columnIn, isSet } from "./columns.ts";
import { renameField } from "./moves/fields.ts";
import { renameTable, tableOf } from "./moves/objects.ts";
import type { SchemaChange } from "./schema-change.ts";

/*
 * `renamed_from`. A table or column notes what it was renamed from, so the key may stay in the file,
 * and the old name may be used again. All that moves steps aside first, so that names can be swapped.
 */

async function renameObjects(change: SchemaChange): Promise<void> {
  const moving = [...change.model.objects.values()].flatMap((object) => {
    const transaction = change.transactionOf(object);
    const { name, notes: { formerly } = {} } = object.table;
    const source = formerly === undefined ? undefined : tableOf(transaction, formerly);
    const isDone = transaction.tables.get(name)?.notes?.formerly === formerly;
    return source && source.name !== name && !isDone
      ? { object, transaction, source, formerly }
      : [];
  });
  const aside = (at: number): string => `${INTERNAL_PREFIX}moving_${at}`;
  for (const [at, { transaction, source }] of moving.entries())
    await renameTable(transaction, source.name, aside(at));
  for (const [at, { object, transaction, formerly }] of moving.entries()) {
    change.note(
      `Rename the object ${formerly} to ${object.name}`,
      await transaction.count({ table: aside(at) }),
    );
    await change.attempt(
      (message) => object.diagnose("error", `\`${formerly}\` cannot be renamed: ${message}`),
      () => renameTable(transaction, aside(at), object.table.name),
    );
  }
}

async function renameFields(change: SchemaChange, object: ObjectModel): Promise<void> {
  const transaction = change.transactionOf(object);
  const table = object.table.name;
  const stored = transaction.tables.get(table);
  const moving = object.table.columns.flatMap(({ name, notes: { formerly } = {} }) =>
    formerly !== undefined &&
    columnIn(stored, formerly) &&
    columnIn(stored, name)?.notes?.formerly !== formerly
      ? { from: formerly, to: name }
      : [],
  );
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
}

export async function applyRenames(change: SchemaChange): Promise<void> {
  await renameObjects(change);
  for (const object of change.model.objects.values()) await renameFields(change, object);
}
