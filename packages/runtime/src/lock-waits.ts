import { setTimeout as sleep } from "node:timers/promises";
import { DeadlockError, type Logger, reasonOf } from "@plinth/types";

const FIRST_PAUSE_MS = 1_000;
const LONGEST_PAUSE_MS = 10_000;

/**
 * Runs a schema change again for as long as the store gives it up to let others through, as PostgreSQL
 * does during a backup. It holds no lock in between, so a running app goes on.
 */
export async function retryWhileLocked<T>(logger: Logger, change: () => Promise<T>): Promise<T> {
  let lastReason: string | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return await change();
    } catch (error) {
      if (!(error instanceof DeadlockError)) throw error;
      const reason = reasonOf(error.cause);
      if (reason !== lastReason)
        logger.warn({ reason }, "the schema change waits for a lock, and will be tried again");
      lastReason = reason;
    }
    await sleep(pause);
  }
}
