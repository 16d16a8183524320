import { forConsumer, readQueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import type { LastTime } from "../jobs/list.ts";
import { BACKUP_CONSUMER, backupsOf } from "./ledger.ts";

export interface BackupStatus {
  readonly isFailing: boolean;
  /** In milliseconds. */
  readonly lastMadeAt: number | undefined;
}

/** How the scheduled backups stand, whichever process makes them. It gives nothing in an app that has none. */
export async function backupStatus(session: Session): Promise<BackupStatus | undefined> {
  if (!backupsOf(session.engine)) return undefined;
  const [entry] = await readQueue(session, { where: forConsumer(BACKUP_CONSUMER), limit: 1 });
  const last = entry?.data?.last as LastTime | null | undefined;
  return {
    isFailing: typeof entry?.error === "string",
    lastMadeAt: last ? Date.parse(last.at) : undefined,
  };
}
