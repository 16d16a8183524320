import { HOUR_MS, InternalError, nearestInstant, reasonOf } from "@plinth/types";
import type { QueueEntry } from "./entry.ts";

const LONGEST_ERROR = 1_000;

/** The pause in milliseconds after so many failures, or nothing once the work is to be given up. */
export type RetryPolicy = (failures: number, entry: QueueEntry) => number | undefined;

/** A failure that knows better than the policy when to try again. With `Infinity`, that is never. */
export class RetryAfter extends Error {
  readonly ms: number;

  constructor(ms: number, message: string) {
    super(message);
    this.ms = ms;
  }
}

/** The pause after so many failures. It doubles with each, up to an hour. */
export function pauseAfter(failures: number, backoffMs: number): number {
  return Math.min(backoffMs * 2 ** (failures - 1), HOUR_MS);
}

export function doubling(attempts: number, backoffMs: number): RetryPolicy {
  return (failures) => (failures < attempts ? pauseAfter(failures, backoffMs) : undefined);
}

const PAUSES_OF_A_DAY = [1, 5, 30, 300, 1_800, 7_200, 18_000, 28_800, 28_800].map(
  (seconds) => seconds * 1000,
);

/** For another service, which may be away for a night. */
export const OVER_A_DAY: RetryPolicy = (failures) => PAUSES_OF_A_DAY[failures - 1];

/** What one more failure changes in an entry. After its last attempt it is a dead letter, and never due. */
export function afterFailure(
  entry: QueueEntry,
  policy: RetryPolicy,
  error: unknown,
  now: number,
): Pick<QueueEntry, "attempts" | "due_at" | "error" | "lease"> {
  const attempts = entry.attempts + 1;
  const pause = Math.max(
    policy(attempts, entry) ?? Infinity,
    error instanceof RetryAfter ? error.ms : 0,
  );
  const reason = reasonOf(error instanceof InternalError ? error.cause : error);
  return {
    attempts,
    due_at: pause === Infinity ? null : nearestInstant(now + pause),
    error: reason.slice(0, LONGEST_ERROR).toWellFormed().replaceAll("\0", ""),
    lease: null,
  };
}
