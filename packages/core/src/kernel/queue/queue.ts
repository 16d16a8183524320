import { isDeepStrictEqual } from "node:util";
import {
  allOf,
  type Condition,
  idIs,
  type Json,
  nearestInstant,
  type ReadPlan,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { storedBytesOf } from "../budget.ts";
import type { Session } from "../session.ts";
import { currentTraceparent } from "../tracing.ts";
import { mainReader, mainTransaction } from "../transaction/main-store.ts";
import { AT_ONCE, type Cause, QUEUE, type QueueEntry, SPENT } from "./entry.ts";
import { QUEUE_TOPIC } from "./poll-schedule.ts";

/* Reads and writes of the queue, each in the session that it is given. */

const COLUMNS = QUEUE.columns.map(({ name }) => name).filter((name) => name !== "payload");

export interface NewEntry
  extends Partial<Pick<QueueEntry, "event" | "stream" | "version" | "key" | "project" | "data">> {
  /** In milliseconds. By default, at once. */
  readonly dueAt?: number;
  readonly payload?: Json;
}

/** Once the transaction is committed, tells this process and the others that the consumer has work, now or later. */
function tellOfWork({ unit, engine: { host } }: Session, consumer: string, isDue: boolean): void {
  unit?.afterCommitOnce(`${QUEUE_TOPIC} ${isDue && consumer}`, () => {
    host.onQueued(isDue ? [consumer] : []);
    host.cluster.tell(QUEUE_TOPIC, null);
  });
}

function causeIn({ caller, frame }: Session, isDue: boolean): Cause {
  const [correlationId, traceparent] = [caller.request?.correlationId, currentTraceparent(caller)];
  return {
    ...(correlationId && { correlationId }),
    ...(traceparent && { traceparent }),
    // What waits for a time is no runaway, however long its chain.
    ...(isDue && frame.depth > 0 && { depth: frame.depth }),
  };
}

/** Adds an entry for a consumer, in the session's transaction and by default in its project. */
export async function enqueue(
  session: Session,
  consumer: string,
  { dueAt = -Infinity, payload = null, ...given }: NewEntry,
): Promise<QueueEntry> {
  const isDue = dueAt <= session.clock.now();
  const entry: QueueEntry = {
    id: uuidv7(),
    subscription: consumer,
    event: null,
    stream: null,
    version: null,
    attempts: 0,
    due_at: isDue ? AT_ONCE : nearestInstant(dueAt),
    error: null,
    key: null,
    project: session.caller.project ?? null,
    data: null,
    cause: causeIn(session, isDue),
    lease: null,
    ...given,
  };
  session.budget?.write(storedBytesOf({ payload }));
  await (await mainTransaction(session)).insert(QUEUE.name, { ...entry, payload });
  tellOfWork(session, consumer, isDue);
  return entry;
}

export async function readQueue(
  session: Session,
  plan: Omit<ReadPlan, "table" | "columns">,
): Promise<QueueEntry[]> {
  const reader = await (plan.lock ? mainTransaction(session) : mainReader(session));
  return (await reader.read({ ...plan, table: QUEUE.name, columns: COLUMNS })) as QueueEntry[];
}

/** Gives nothing if the entry has gone. */
export async function readPayload(session: Session, { id }: QueueEntry): Promise<Json | undefined> {
  const plan = { table: QUEUE.name, columns: ["id", "payload"], where: idIs(id) };
  return (await (await mainReader(session)).read(plan))[0]?.payload;
}

export async function countQueue(session: Session, where: Condition): Promise<number> {
  return (await mainReader(session)).count({ table: QUEUE.name, where });
}

export function forConsumer(name: string): Condition {
  return { op: "=", column: "subscription", value: name };
}

export function forConsumers(names: readonly string[]): Condition {
  return { op: "in", column: "subscription", value: names };
}

export const IS_DEAD: Condition = { op: "unset", column: "due_at" };
export const IS_WAITING: Condition = allOf([
  { op: ">=", column: "due_at", value: AT_ONCE },
  { op: "<", column: "due_at", value: SPENT },
]);

/** The first entry of the stream that is still to be handled. */
export async function headOf(
  session: Session,
  { stream, subscription }: QueueEntry,
): Promise<QueueEntry | undefined> {
  if (stream === null) return undefined;
  const where = allOf([{ op: "=", column: "stream", value: stream }, forConsumer(subscription)]);
  const order = [{ column: "version", descending: false }];
  return (await readQueue(session, { where, order, limit: 1 }))[0];
}

export function hasRowLocks({ engine }: Session): boolean {
  return engine.driver(engine.model.builtIns.users.datasource).capabilities.rowLocks ?? false;
}

function progressOf({ attempts, due_at, data }: QueueEntry): unknown {
  return [attempts, due_at, data];
}

/** Locks the entry, and says whether it is still as it was read. One that another process is handling is not waited for. */
export async function claim(session: Session, entry: QueueEntry): Promise<boolean> {
  const [where, skipsLocked] = [idIs(entry.id), hasRowLocks(session)];
  const [current] = await readQueue(session, { where, lock: "update", skipsLocked });
  return isDeepStrictEqual(progressOf(entry), current && progressOf(current));
}

/** Changes an entry that the session's transaction has locked. */
export async function change(
  session: Session,
  entry: QueueEntry,
  changes: Partial<QueueEntry>,
): Promise<void> {
  await (await mainTransaction(session)).update(QUEUE.name, entry.id, changes);
  tellOfWork(session, entry.subscription, changes.due_at === AT_ONCE);
}

/** Changes an entry in a transaction of its own. Gives false if another process has it. */
export function reschedule(
  session: Session,
  entry: QueueEntry,
  changes: Partial<QueueEntry>,
): Promise<boolean> {
  return session.atomically("record", async (inside) => {
    const isOurs = await claim(inside, entry);
    if (isOurs) await change(inside, entry, changes);
    return isOurs;
  });
}

/** Removes an entry, and lets the next of its stream go if that was waiting for it. */
export async function acknowledge(session: Session, entry: QueueEntry): Promise<void> {
  await (await mainTransaction(session)).delete(QUEUE.name, entry.id);
  const next = await headOf(session, entry);
  if (next?.attempts === 0 && next.lease === null && next.due_at !== AT_ONCE)
    await change(session, next, { due_at: AT_ONCE });
}

/** Removes the entry with this key, and says whether there was one. */
export async function removeKeyed(session: Session, key: string): Promise<boolean> {
  const where: Condition = { op: "=", column: "key", value: key };
  const [entry] = await readQueue(session, { where, lock: "delete" });
  if (entry) await acknowledge(session, entry);
  return entry !== undefined;
}
