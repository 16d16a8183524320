import { allOf, type Condition, type Order } from "@plinth/types";
import type { Session } from "../session.ts";
import type { QueueEntry } from "./entry.ts";
import { forConsumer, IS_WAITING, readQueue } from "./queue.ts";

/* What is in the queue, found by one step in its index for each consumer. So it costs the same at any size. */

export const BY_DUE: readonly Order[] = [{ column: "due_at", descending: false }];

const BY_CONSUMER: readonly Order[] = [{ column: "subscription", descending: false }, ...BY_DUE];

/** The first entry of each consumer that has any. Dead letters come first. */
async function* firstEntries(session: Session): AsyncGenerator<QueueEntry> {
  for (let last = ""; ; ) {
    const where: Condition = { op: ">", column: "subscription", value: last };
    const [entry] = await readQueue(session, { where, order: BY_CONSUMER, limit: 1 });
    if (!entry) return;
    yield entry;
    last = entry.subscription;
  }
}

/** The names of those that have entries, whether or not the app still has them. */
export async function consumersInQueue(session: Session): Promise<string[]> {
  const names: string[] = [];
  for await (const { subscription } of firstEntries(session)) names.push(subscription);
  return names;
}

export async function firstWaiting(
  session: Session,
  consumer: string,
): Promise<QueueEntry | undefined> {
  const where = allOf([forConsumer(consumer), IS_WAITING]);
  return (await readQueue(session, { where, order: BY_DUE, limit: 1 }))[0];
}

/** For each consumer, when its next entry is due. */
export async function dueTimes(session: Session): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  for await (const first of firstEntries(session)) {
    const dueAt = first.due_at ?? (await firstWaiting(session, first.subscription))?.due_at;
    if (dueAt) times.set(first.subscription, Date.parse(dueAt));
  }
  return times;
}
