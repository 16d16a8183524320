import type { ObjectModel } from "@plinth/schema";
import { ConflictError, msg, quote, type Row } from "@plinth/types";
import { requireGranted } from "../../kernel/access/on-record.ts";
import { requireRestorable } from "../../kernel/access/restorable.ts";
import type { Change } from "../../kernel/change.ts";
import { InvalidRecordError, onBehalf, refuseIfAny } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { audit } from "../audit/audit.ts";
import { reserveNumbers } from "../compute/autonumber.ts";
import { derive } from "../compute/derive.ts";
import { rollUp } from "../compute/rollup.ts";
import { checkRules } from "../rules/check-rules.ts";
import { checkCycles } from "../rules/cycles.ts";
import { runDeferredRules } from "../rules/deferred.ts";
import { RecordHooks } from "../write/hooked.ts";
import { saveRow } from "../write/rows.ts";
import { assignNumbers } from "../write/save.ts";
import { type Promised, recordKey, type Write, type Written } from "../write/write.ts";
import { checkLinks, clearDeadLinks, followOtherMaster, type Returning, relink } from "./links.ts";
import { rebuild } from "./rebuild.ts";
import { isRoot, objectWithTable, requireAllColumns, type TrashEntry, takeGroup } from "./trash.ts";

function membershipOf(group: readonly Returning[]): Promised {
  const keys = new Set(group.map(({ object, entry }) => recordKey(object, entry.record)));
  return (object, id) => keys.has(recordKey(object, id));
}

/** The entries that can come back. One that stays behind takes its own details with it. */
async function chooseReturning(
  session: Session,
  root: ObjectModel,
  entries: readonly TrashEntry[],
): Promise<Returning[]> {
  let group = entries.map((entry): Returning => {
    const object = objectWithTable(session, root, entry.object);
    if (object) return { object, entry };
    throw new ConflictError(
      msg`It cannot be restored: ${quote(entry.object)}, which part of it belongs to, is no longer declared.`,
    );
  });
  for (;;) {
    const isReturning = membershipOf(group);
    const rest: Returning[] = [];
    for (const each of group) {
      if (isRoot(each.entry) || !(await followOtherMaster(session, each, isReturning)))
        rest.push(each);
    }
    if (rest.length === group.length) return rest;
    group = rest;
  }
}

async function putBack(write: Write, returning: Returning, isReturning: Promised): Promise<Change> {
  const { session } = write;
  const { object, entry } = returning;
  const row = rebuild(write, object, entry);
  await clearDeadLinks(session, returning, row, isReturning);
  // Its numbers may be from before the field was an autonumber, and unknown to the counter.
  await reserveNumbers(await session.transaction(object), object, [row]);
  await assignNumbers(write, object, row);
  refuseIfAny([
    ...derive(object, row),
    ...(await checkLinks(session, returning, row, isReturning)),
  ]);
  const change = { object, before: undefined, after: row };
  await saveRow(write, change);
  await audit(session, "restore", row, change);
  return change;
}

/** As for an update that changes nothing: the rules that must always hold, and no others. */
async function checkRestored(write: Write, { object, entry }: Returning): Promise<void> {
  const row = write.latest(object, entry.record);
  refuseIfAny([
    ...(row ? await checkCycles(write.session, object, row, {}) : []),
    ...(await checkRules(write, { object, before: row, after: row, isRestored: true })),
  ]);
}

async function restoreGroup(
  write: Write,
  root: ObjectModel,
  entries: readonly TrashEntry[],
): Promise<readonly Returning[]> {
  const group = await chooseReturning(write.session, root, entries);
  for (const object of new Set(group.map((each) => each.object)))
    await requireAllColumns(write.session, object);
  const isReturning = membershipOf(group);
  async function forEach(step: (each: Returning) => Promise<unknown>): Promise<void> {
    for (const each of group) {
      await write.session.unit?.pace();
      await (isRoot(each.entry) ? step(each) : onBehalf(each.object, step(each)));
    }
  }

  // All are in place before any is counted, since they may point to each other in any order.
  const changes: Change[] = [];
  await forEach(async (each) => changes.push(await putBack(write, each, isReturning)));
  await rollUp(write, changes);
  // Backwards, so that each id in a list finds the neighbours that it had when it was taken out.
  for (const each of group.toReversed()) {
    for (const link of each.entry.links) await relink(write, each, link);
  }
  await forEach((each) => checkRestored(write, each));
  await runDeferredRules(write);
  for (const { object, entry } of group) {
    const row = write.latest(object, entry.record);
    if (row) await RecordHooks.around(write, object, "create", row.id)?.stored(row);
  }
  return group;
}

function rowsOf(write: Write, group: readonly Returning[]): Map<ObjectModel, Row[]> {
  const rows = new Map<ObjectModel, Row[]>(group.map(({ object }) => [object, []]));
  for (const { object, entry } of group)
    rows.get(object)?.push(write.latest(object, entry.record) ?? entry.data);
  return rows;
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
    const group = await restoreGroup(write.trusted(), object, entries);
    await requireRestorable(write.session, rowsOf(write, group));
  } catch (error) {
    if (!(error instanceof InvalidRecordError)) throw error;
    throw new ConflictError({
      message: msg`It cannot be restored: ${error.summary}`,
      details: error.details,
    });
  }
  await requireGranted(write.session, object, write.latest(object, id) ?? { id }, "delete");
  return { object, id };
}
