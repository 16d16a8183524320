import { InternalError, reasonOf } from "@plinth/types";
import type { QueueEntry } from "./queue.ts";

const LONGEST_BACKOFF_MS = 3_600_000;
const LONGEST_ERROR = 1_000;

/** How often work is tried, and how long the first pause is. */
export interface RetryPolicy {
  readonly attempts: number;
  readonly backoffMs: number;
}

/** The pause after so many failures. It doubles with each, up to an hour. */
export function pauseAfter(failures: number, backoffMs: number): number {
  return Math.min(backoffMs * 2 ** (failures - 1), LONGEST_BACKOFF_MS);
}

/** What one more failure changes in an entry. After its last attempt it is a dead letter, and never due. */
export function afterFailure(
  entry: QueueEntry,
  policy: RetryPolicy,
  error: unknown,
): Pick<QueueEntry, "attempts" | "due_at" | "error"> {
  const attempts = entry.attempts + 1;
  const dueAt = new Date(Date.now() + pauseAfter(attempts, policy.backoffMs));
  const reason = reasonOf(error instanceof InternalError ? error.cause : error);
  return {
    attempts,
    due_at: attempts >= policy.attempts ? null : dueAt.toISOString(),
    error: reason.slice(0, LONGEST_ERROR).toWellFormed().replaceAll("\0", ""),
  };
}
