import {
  type Asker,
  DEFAULT_LIMITS,
  msg,
  type Stop,
  stopFor,
  UnavailableError,
} from "@plinth/types";
import type { PostgresSettings } from "./settings.ts";

/** A URL's `timeout` bounds reads too. If `read_seconds` is changed as well, the shorter of the two holds. */
export function stopForRead(asker: Asker, { timeoutMs, isTimeoutGiven }: PostgresSettings): Stop {
  const isDefault = asker.readSeconds === DEFAULT_LIMITS.read_seconds;
  if (!isTimeoutGiven || (!isDefault && asker.readSeconds * 1000 < timeoutMs))
    return stopFor(asker);
  const seconds = timeoutMs / 1000;
  return stopFor(
    asker,
    seconds,
    () =>
      new UnavailableError(
        msg`The database had not answered after ${seconds} seconds. Narrow the filter, add an index, or raise \`timeout\` in the database's URL.`,
      ),
  );
}

/** Ends a write's wait behind the same caller's other writes. */
export function stopForTurn({ timeoutMs }: PostgresSettings): Stop {
  const deadline = performance.now() + timeoutMs;
  return () =>
    performance.now() > deadline
      ? new UnavailableError(msg`Too many writes are waiting for the database. Try again shortly.`)
      : undefined;
}
