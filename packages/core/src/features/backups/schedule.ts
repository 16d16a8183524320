import type { BackupsConfig } from "@plinth/schema";
import type { Engine } from "../../kernel/engine.ts";
import type { QueueEntry } from "../../kernel/queue/entry.ts";
import {
  acknowledge,
  enqueue,
  forConsumer,
  type NewEntry,
  readQueue,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";
import { BACKUP_CONSUMER, backupsOf } from "./ledger.ts";

/* The schedule's one entry in the queue. Its key says which cron line it was made for. */

function keyOf({ definition }: BackupsConfig): string {
  return `${BACKUP_CONSUMER} ${definition}`;
}

export async function readEntry(session: Session): Promise<QueueEntry | undefined> {
  return (await readQueue(session, { where: forConsumer(BACKUP_CONSUMER), limit: 1 }))[0];
}

/** Gives the entry, which no other process replaces until the session's transaction ends. */
export async function lockEntry(session: Session): Promise<QueueEntry | undefined> {
  await lockName(session, session.engine.model.builtIns.users.datasource, [BACKUP_CONSUMER]);
  return readEntry(session);
}

/** The next time is counted from now, so all the times that were missed make one. */
export function scheduleNext(
  session: Session,
  config: BackupsConfig,
  data: NewEntry["data"] = null,
): Promise<QueueEntry> {
  const dueAt = config.schedule.next(session.clock.now());
  return enqueue(session, BACKUP_CONSUMER, { key: keyOf(config), dueAt, data });
}

/** Brings the entry in line with the config, at start and on a reload. */
export async function reconcile(engine: Engine): Promise<void> {
  const outside = engine.session({ isSystem: true }, "library");
  const config = backupsOf(engine);
  const isCurrent = (entry?: QueueEntry): boolean => entry?.key === (config && keyOf(config));
  if (isCurrent(await readEntry(outside))) return;
  await outside.atomically("startup", async (session) => {
    const entry = await lockEntry(session);
    if (isCurrent(entry)) return;
    if (entry) await acknowledge(session, entry);
    if (config) await scheduleNext(session, config, entry?.data);
  });
}
