import { compileTransform, type MigrationStep, type Model, type Transform } from "@plinth/schema";
import { INTERNAL_PREFIX, type SchemaTransaction, type Table } from "@plinth/types";
import { ARCHIVED, isSet, typeOf } from "../../records/columns/columns.ts";
import { dropField, renameField, transformField } from "../moves/fields.ts";
import { dropObject, noteOn, renameTable } from "../moves/objects.ts";
import { Obstacle } from "../moves/obstacle.ts";
import type { SchemaChange } from "../schema-change.ts";
import type { Undo } from "./applied.ts";
import type { ArchiveFiles } from "./archive-files.ts";

/** A step, in the store where its object is. */
export interface Running {
  readonly change: SchemaChange;
  readonly transaction: SchemaTransaction;
  readonly step: MigrationStep;
  /** Tells what this step archives from what any other does. */
  readonly tag: string;
  readonly archives: ArchiveFiles;
}

/** The table for an object that is renamed: the model's, or else the old one if that was chosen with `table_name`. */
export function tableNameFor(
  model: Model,
  newName: string,
  stored: Pick<Table, "name">,
  oldName: string,
): string {
  return model.find(newName)?.table.name ?? (stored.name === oldName ? newName : stored.name);
}

export async function runOnObject(
  { change, transaction, step, tag, archives }: Running,
  table: Table,
): Promise<Undo[]> {
  const { action, object } = step;
  const records = await transaction.count({ table: table.name });
  if (action.kind === "drop") {
    change.note(`Drop the object ${object} and its data`, records);
    await dropObject(transaction, table.name);
    return [];
  }

  let to = `${INTERNAL_PREFIX}archive_${tag}`;
  if (action.kind === "archive") {
    change.note(`Archive the object ${object}`, records);
    await archives.add(
      action.location,
      transaction,
      table,
      table.columns.map(({ name }) => name),
    );
  } else {
    if (action.newName === undefined) return [];
    to = tableNameFor(change.model, action.newName, table, object);
    change.note(`Rename the object ${object} to ${action.newName}`, records);
  }
  await renameTable(transaction, table.name, to);
  if (action.kind === "update") await noteOn(transaction, to, { object: action.newName });
  return [{ table: to, field: null, to: table.name, object }];
}

function compile({ change, step }: Running, { columns }: Table, source: string): Transform {
  const passwords = columns
    .filter((column) => typeOf(column) === "password")
    .map(({ name }) => name);
  const transform = compileTransform(source, step.object, columns, passwords, change.model.config);
  if (typeof transform !== "string") return transform;
  throw new Obstacle(
    `the transform, which reads the fields as they are before this step, cannot work: ${transform.replace(/[.?]$/, "")}`,
  );
}

export async function runOnField(running: Running, table: Table, field: string): Promise<Undo[]> {
  const { change, transaction, step, tag, archives } = running;
  const { action, object } = step;
  const count = (): Promise<number> =>
    transaction.count({ table: table.name, where: isSet(field) });
  if (action.kind === "drop") {
    change.note(`Drop ${object}.${field} and its data`, await count());
    await dropField(transaction, table.name, field);
    return [];
  }

  let to = ARCHIVED + tag;
  if (action.kind === "archive") {
    change.note(`Archive ${object}.${field}`, await count());
    await archives.add(action.location, transaction, table, [field], isSet(field));
  } else {
    if (action.transform !== undefined) {
      change.note(
        `Set ${object}.${field} to ${action.transform}`,
        await transaction.count({ table: table.name }),
      );
      await transformField(
        transaction,
        table.name,
        field,
        compile(running, table, action.transform),
        /\bnull\b/i.test(action.transform),
      );
    }
    if (action.newName === undefined || action.newName === field) return [];
    to = action.newName;
    change.note(`Rename ${object}.${field} to ${to}`, await count());
  }
  await renameField(transaction, table.name, field, to);
  return [{ table: table.name, field: to, to: field, object }];
}
