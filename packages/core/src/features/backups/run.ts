import { randomBytes } from "node:crypto";
import type { BackupsConfig } from "@plinth/schema";
import { describeError, reasonOf } from "@plinth/types";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { acknowledge, change } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainReader, mainTransaction } from "../../kernel/transaction/main-store.ts";
import type { LastTime } from "../jobs/list.ts";
import { backUp } from "./back-up.ts";
import { type Destination, destinationOf } from "./destinations.ts";
import { LEDGER, type LedgerRow } from "./ledger.ts";
import { lockEntry, scheduleNext } from "./schedule.ts";

/* One time of the schedule: a new archive, the removal of old ones, and the entry for the next time. */

const ARCHIVE_NAME = /^plinth-\d{8}T\d{6}Z-[\da-f]{8}\.tar\.gz$/;

/** Names sort by their time, and two apps that share a folder never choose the same. */
function nameAt(instant: string): string {
  return `plinth-${instant.replace(/[-:]|\.\d+/g, "")}-${randomBytes(4).toString("hex")}.tar.gz`;
}

async function makeArchive(
  { session, stopping }: Attempt,
  destination: Destination,
): Promise<LedgerRow> {
  const { drivers, host } = session.engine;
  const at = session.clock.instant();
  const made: LedgerRow = { id: nameAt(at), place: destination.place, made_at: at };
  const lasting = new Map([...drivers].filter(([, { capabilities }]) => capabilities.persistent));
  const storage = { drivers: lasting, files: host.files };
  const { bytes, lost_uploads } = await backUp(storage, destination.saveAs(made.id), () => {
    if (stopping?.aborted) throw new Error("The server stopped before the backup was done.");
  });
  await session.atomically("record", async (inside) =>
    (await mainTransaction(inside)).insert(LEDGER.name, made),
  );
  host.logger.info({ archive: made.id, bytes }, "a backup was made, and read back");
  if (lost_uploads.length > 0)
    host.logger.warn(
      { archive: made.id, uploads: lost_uploads.length },
      "the backup lacks uploads that the file store did not have",
    );
  return made;
}

/** The new archive stays whatever its time is, since a clock may have been set back. */
async function removeOld(
  session: Session,
  destination: Destination,
  newest: LedgerRow,
  keep: number,
): Promise<void> {
  const all = await (await mainReader(session)).read({
    table: LEDGER.name,
    columns: ["id"],
    where: { op: "=", column: "place", value: destination.place },
    order: [{ column: "made_at", descending: true }],
  });
  const earlier = all.filter(({ id }) => id !== newest.id && ARCHIVE_NAME.test(id));
  for (const { id } of earlier.slice(keep - 1)) {
    await destination.remove(id);
    await session.atomically("record", async (inside) =>
      (await mainTransaction(inside)).delete(LEDGER.name, id),
    );
  }
}

/** Replaces the entry with that of the next time, unless a changed config has done so. */
function moveOn(
  { session, entry }: Attempt,
  config: BackupsConfig,
  made: LedgerRow,
  error: string | undefined,
): Promise<void> {
  return session.atomically("record", async (inside) => {
    if ((await lockEntry(inside))?.id !== entry.id) return;
    await acknowledge(inside, entry);
    const last: LastTime = { at: made.made_at, since: entry.id };
    const next = await scheduleNext(inside, config, { last });
    if (error !== undefined) await change(inside, next, { error });
  });
}

export function runBackup(attempt: Attempt, config: BackupsConfig): Promise<void> {
  const { host } = attempt.session.engine;
  const destination = destinationOf(config, host);
  const report = (error: unknown, message: string): void =>
    host.logger.error({ to: destination.place, error: describeError(error) }, message);

  return attempt.leased(async () => {
    const made = await makeArchive(attempt, destination).catch((error) => {
      report(error, "the backup has failed");
      throw error;
    });
    // This is not tried again before the next time, since each try would add an archive.
    const failure = await removeOld(
      attempt.session,
      destination,
      made,
      config.keep ?? Infinity,
    ).then(
      () => undefined,
      (error) => {
        report(error, "an old backup cannot be removed");
        return `The backup was made, but an old one cannot be removed: ${reasonOf(error)}`;
      },
    );
    await moveOn(attempt, config, made, failure);
  });
}
