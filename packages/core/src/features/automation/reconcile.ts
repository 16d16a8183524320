import { isDeepStrictEqual } from "node:util";
import type { Automation, ObjectModel, ScheduleTrigger, TimerTrigger } from "@plinth/schema";
import type { Engine } from "../../kernel/engine.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";
import { type QueueEntry, SPENT } from "../../kernel/queue/entry.ts";
import { acknowledge, enqueue, forConsumer, readQueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainReader, mainTransaction } from "../../kernel/transaction/main-store.ts";
import { APPLIED, type Applied, appliedFor } from "./applied.ts";
import { firstCursor, type RecordPage, readPage } from "./record-pages.ts";
import { setTimer, slotFor, type Timer, timerFor } from "./timers.ts";

/* Brings the queue's timers and schedules in line with the app's files, at start and on a reload. It fires nothing. */

const ENTRIES_AT_ONCE = 1_000;

async function removeEntries(session: Session, consumer: string): Promise<void> {
  for (;;) {
    const entries = await readQueue(session, {
      where: forConsumer(consumer),
      limit: ENTRIES_AT_ONCE,
    });
    if (entries.length === 0) return;
    for (const entry of entries) await acknowledge(session, entry);
    await session.unit?.pace();
  }
}

/** A record that has had its run for `after` does not get another, whatever the length is now. */
function isRight(entry: QueueEntry, timer: Timer | undefined): boolean {
  const hasRun = timer?.since !== undefined && (entry.due_at === SPENT || entry.due_at === null);
  return hasRun || (entry.data as Timer).time === timer?.time;
}

async function reconcilePage(
  { session, rows }: RecordPage,
  name: string,
  object: ObjectModel,
  trigger: TimerTrigger,
): Promise<void> {
  const records = rows.map((row) => ({ row, slot: slotFor(session, name, object, row) }));
  const keys = records.map(({ slot }) => slot.key);
  const found = await readQueue(session, { where: { op: "in", column: "key", value: keys } });
  const entries = new Map(found.map((entry) => [entry.key, entry]));
  const now = session.clock.now();

  for (const { row, slot } of records) {
    const entry = entries.get(slot.key);
    const timer = timerFor(trigger, row, (entry?.data as Timer | undefined)?.since ?? now);
    if (entry && isRight(entry, timer)) continue;
    if (entry) await acknowledge(session, entry);
    // `after` may have been shortened for a record that has waited long enough by now.
    if (timer && (timer.time > now || (entry && trigger.kind === "after")))
      await setTimer(session, slot, timer);
  }
}

async function reconcileTimers(
  session: Session,
  name: string,
  object: ObjectModel,
  trigger: TimerTrigger,
): Promise<void> {
  const transaction = await session.unit?.open(object.datasource);
  for (let cursor = await firstCursor(session, object); cursor; ) {
    const page = await readPage(session, object, cursor, { columns: trigger.reads });
    const work = (): Promise<void> => reconcilePage(page, name, object, trigger);
    await (transaction?.gatherInserts?.(work) ?? work());
    await session.unit?.pace();
    cursor = page.next;
  }
}

async function resetSchedule(
  session: Session,
  name: string,
  { schedule }: ScheduleTrigger,
): Promise<void> {
  const consumer = jobConsumer("schedule", name);
  await removeEntries(session, consumer);
  await enqueue(session, consumer, { dueAt: schedule.next(session.clock.now()) });
}

async function apply(session: Session, name: string, stored: Applied | undefined): Promise<void> {
  const { model } = session.engine;
  const automation = model.automations.get(name);
  const wanted = automation && appliedFor(model, automation);
  const transaction = await mainTransaction(session);
  if (stored?.subject !== wanted?.subject) {
    await removeEntries(session, jobConsumer("automation", name));
    await removeEntries(session, jobConsumer("schedule", name));
  }
  if (stored) await transaction.delete(APPLIED.name, name);
  if (!automation || !wanted) return;

  await transaction.insert(APPLIED.name, wanted);
  const { object, trigger } = automation;
  if (trigger.kind === "schedule") await resetSchedule(session, name, trigger);
  if (object && "reads" in trigger) await reconcileTimers(session, name, object, trigger);
}

/** By name, each automation whose entries may be wrong, with what is stored of it. */
async function findStale(
  session: Session,
  mayBeEdited: boolean,
): Promise<[string, Applied | undefined][]> {
  const { model } = session.engine;
  const columns = APPLIED.columns.map(({ name }) => name);
  const rows = await (await mainReader(session)).read({ table: APPLIED.name, columns });
  const stored = new Map(rows.map((row) => [row.id, { ...row } as Applied]));
  const isCurrent = (automation: Automation | undefined): boolean =>
    automation !== undefined &&
    isDeepStrictEqual(stored.get(automation.name), appliedFor(model, automation)) &&
    !(mayBeEdited && "reads" in automation.trigger);
  return [...new Set([...stored.keys(), ...model.automations.keys()])]
    .filter((name) => !isCurrent(model.automations.get(name)))
    .map((name) => [name, stored.get(name)]);
}

export async function reconcile(engine: Engine, isReload: boolean): Promise<void> {
  const session = engine.session({ isSystem: true }, "library");
  const { editable = false } = engine.driver(engine.model.builtIns.users.datasource).capabilities;
  const mayBeEdited = editable && !isReload;
  if ((await findStale(session, mayBeEdited)).length === 0) return;
  // Asked again under the lock, since another process may have been at it.
  await session.atomically("startup", async (inside) => {
    for (const [name, stored] of await findStale(inside, mayBeEdited))
      await apply(inside, name, stored);
  });
}
