import {
  allOf,
  type Condition,
  INTERNAL_PREFIX,
  idIs,
  type ReadPlan,
  type Table,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";
import type { Session } from "../session.ts";
import { mainReader, mainTransaction } from "../transaction/main-store.ts";

/**
 * The durable queue: one row for each event that a consumer still has to handle. It is written in the
 * transaction that causes it and deleted in the one that handles it, so neither a crash nor a slow
 * commit can skip or repeat one. Entries of one stream are handled in order.
 */
export const QUEUE: Table = {
  name: `${INTERNAL_PREFIX}deliveries`,
  columns: [
    { name: "id", kind: "text" },
    { name: "subscription", kind: "text" },
    { name: "event", kind: "text" },
    { name: "stream", kind: "text" },
    { name: "version", kind: "integer" },
    { name: "attempts", kind: "integer" },
    { name: "due_at", kind: "datetime" },
    { name: "error", kind: "text" },
  ],
  indexes: [
    { columns: ["subscription", "due_at"], unique: false },
    { columns: ["stream", "subscription", "version"], unique: false },
    { columns: ["event"], unique: false },
  ],
};

export type QueueEntry = {
  id: string;
  /** The name of its consumer. */
  subscription: string;
  /** The id of the row in the event log that says what is to be done. */
  event: string;
  stream: string | null;
  version: number | null;
  attempts: number;
  /** Unset for a dead letter. */
  due_at: string | null;
  error: string | null;
};

/** An entry that has never been tried is due whatever this machine's clock says. */
export const AT_ONCE = "2000-01-01T00:00:00.000Z";

/** Adds an entry for a consumer, in the session's transaction. */
export async function enqueue(
  session: Session,
  consumer: string,
  { event, stream, version }: Pick<QueueEntry, "event" | "stream" | "version">,
): Promise<void> {
  const entry: QueueEntry = {
    id: uuidv7(),
    subscription: consumer,
    event,
    stream,
    version,
    attempts: 0,
    due_at: AT_ONCE,
    error: null,
  };
  await (await mainTransaction(session)).insert(QUEUE.name, entry);
}

export async function readQueue(
  session: Session,
  plan: Omit<ReadPlan, "table" | "columns">,
): Promise<QueueEntry[]> {
  const reader = await (plan.lock ? mainTransaction(session) : mainReader(session));
  const columns = QUEUE.columns.map(({ name }) => name);
  return (await reader.read({ ...plan, table: QUEUE.name, columns })) as QueueEntry[];
}

export function forConsumer(name: string): Condition {
  return { op: "=", column: "subscription", value: name };
}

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

/** Locks the entry, and says whether it is still as it was read. One that another process is handling is not waited for. */
export async function claim(session: Session, { id, attempts }: QueueEntry): Promise<boolean> {
  const skipsLocked = hasRowLocks(session);
  const [current] = await readQueue(session, { where: idIs(id), lock: "update", skipsLocked });
  return current?.attempts === attempts;
}

/** Changes an entry in a transaction of its own. Gives false if another process has it. */
export function reschedule(
  session: Session,
  entry: QueueEntry,
  changes: Partial<QueueEntry>,
): Promise<boolean> {
  return session.atomically("record", async (inside) => {
    const isOurs = await claim(inside, entry);
    if (isOurs) await (await mainTransaction(inside)).update(QUEUE.name, entry.id, changes);
    return isOurs;
  });
}

/** Removes an entry, and lets the next of its stream go if that was waiting for it. */
export async function acknowledge(session: Session, entry: QueueEntry): Promise<void> {
  const transaction = await mainTransaction(session);
  await transaction.delete(QUEUE.name, entry.id);
  const next = await headOf(session, entry);
  if (next?.attempts === 0 && next.due_at !== AT_ONCE)
    await transaction.update(QUEUE.name, next.id, { due_at: AT_ONCE });
}
