import type { ObjectModel } from "@plinth/schema";
import { Refusal } from "@plinth/schema";
import type { Row } from "@plinth/types";
import { ConflictError, msg, own, quote, textsIn } from "@plinth/types";
import { audit } from "../audit/audit.ts";
import { derive } from "../compute/derive.ts";
import { applyTally, rollUp } from "../compute/rollup.ts";
import { Tally } from "../compute/tally.ts";
import { about } from "../read/journal.ts";
import { settle } from "../rules/settle.ts";
import { isBlank, REQUIRED } from "../write/input.ts";
import type { Problem } from "../write/problems.ts";
import { InvalidRecordError, problemWith, refuseIfAny } from "../write/problems.ts";
import { requireGranted } from "../write/record.ts";
import { readRow, saveRow } from "../write/rows.ts";
import { assignNumbers, stampUpdate } from "../write/store.ts";
import { changeRecord, readChanges } from "../write/update.ts";
import type { Promised } from "../write/validate.ts";
import { checkLookups, findMissing } from "../write/validate.ts";
import type { Change, Write, Written } from "../write/write.ts";
import type { ClearedLink, TrashEntry } from "./trash.ts";
import { objectWithTable, readEntries, TRASH, takeGroup } from "./trash.ts";

interface Returning {
  readonly object: ObjectModel;
  readonly row: Row;
  readonly links: readonly ClearedLink[];
}

/** The record as the object is today, which may not be as it was. Its summaries start again. */
function rebuild({ session, now }: Write, object: ObjectModel, data: Row): Row {
  const row: Row = { id: data.id };
  const problems: Problem[] = [];
  for (const field of object.fields.values()) {
    if (field.computed?.kind === "summary")
      problems.push(...applyTally(row, field, new Tally(field)));
    if (field.computed && field.computed.kind !== "autonumber") continue;
    const stored = own(data, field.name);
    const value = stored === undefined ? (field.defaultValue?.({}, now) ?? null) : stored;
    const isKept = value === null || field.secret || field.origin !== "input";
    const parsed =
      field.required && isBlank(field, value) ? REQUIRED : isKept ? value : field.parse(value);
    if (parsed instanceof Refusal) problems.push(problemWith(field, parsed));
    else row[field.name] = parsed;
  }
  refuseIfAny(problems);
  return Object.assign(row, stampUpdate(session, data, now));
}

/** A lookup to what has gone since is cleared, and is made good if that record comes back too. */
async function clearDeadLinks(
  { session }: Write,
  { object, row }: Returning,
  isReturning: Promised,
): Promise<void> {
  for (const { kind, from: field, target } of object.relations.values()) {
    if (kind !== "lookup" || field.lookup?.onDelete !== "set_null") continue;
    const ids = textsIn(row[field.name]);
    const dead = await findMissing(
      session,
      target,
      ids.filter((id) => !isReturning(target, id)),
    );
    if (dead.length === 0) continue;
    row[field.name] = field.storage.kind === "list" ? ids.filter((id) => !dead.includes(id)) : null;
    for (const id of target.datasource === object.datasource ? dead : []) {
      const entry = (await readEntries(session, target, about(target, id))).at(-1);
      const link = { object: object.table.name, record: row.id, field: field.name };
      if (entry)
        await (await session.transaction(target)).update(TRASH.name, entry.id, {
          links: [...entry.links, link],
        });
    }
  }
}

async function putBack(write: Write, returning: Returning, isReturning: Promised): Promise<Change> {
  const { object, row } = returning;
  await write.session.unit?.pace();
  await clearDeadLinks(write, returning, isReturning);
  await assignNumbers(write, object, row);
  refuseIfAny([
    ...derive(object, row),
    ...(await checkLookups(write.session, object, row, undefined, isReturning)),
  ]);
  const change = { object, before: undefined, after: row };
  await saveRow(write, change);
  await audit(write.session, "restore", row.id, change);
  return change;
}

/** Points a cleared lookup at the record again, unless it has been given another value since. */
async function relink(
  write: Write,
  { object: target, row: { id } }: Returning,
  link: ClearedLink,
): Promise<void> {
  const object = objectWithTable(write.session, target, link.object);
  const relation = object?.relations.get(link.field);
  const previous =
    object && relation?.target === target
      ? await readRow(write.session, object, link.record, "update")
      : undefined;
  if (!object || !relation || !previous) return;
  const held = textsIn(previous[link.field]);
  if (!relation.many && held.length > 0) return;
  await changeRecord(
    write,
    object,
    previous,
    readChanges(write.session, object, { [link.field]: relation.many ? [...held, id] : id }),
  );
}

async function restoreGroup(
  write: Write,
  root: ObjectModel,
  entries: readonly TrashEntry[],
): Promise<void> {
  const group = entries.map(({ object: table, data, links }): Returning => {
    const object = objectWithTable(write.session, root, table);
    if (!object)
      throw new ConflictError(
        msg`It cannot be restored: ${quote(table)}, which part of it belongs to, is no longer declared.`,
      );
    return { object, row: rebuild(write, object, data), links };
  });
  const keys = new Set(group.map(({ object, row }) => `${object.name} ${row.id}`));
  const isReturning: Promised = (object, id) => keys.has(`${object.name} ${id}`);

  // All are in place before any is counted, since they may point to each other in any order.
  const changes: Change[] = [];
  for (const returning of group) changes.push(await putBack(write, returning, isReturning));
  await rollUp(write, changes);
  for (const returning of group)
    for (const link of returning.links) await relink(write, returning, link);
  await settle(write);
}

/** Brings a record back with all that was deleted along with it. Gives nothing if it is not in the trash. */
export async function restoreRecord(
  write: Write,
  object: ObjectModel,
  id: string,
): Promise<Written | undefined> {
  const entries = await takeGroup(write.session, object, id);
  if (!entries) return undefined;
  try {
    await restoreGroup(write.trusted(), object, entries);
  } catch (error) {
    if (!(error instanceof InvalidRecordError)) throw error;
    throw new ConflictError({
      message: msg`It cannot be restored: ${error.summary}`,
      details: error.details,
    });
  }
  await requireGranted(write.session, object, id, "delete");
  return { object, id };
}
