import type { Rule } from "@plinth/schema";
import { msg, quote, UnavailableError, withDeadline } from "@plinth/types";

/** Fails the write if a rule's check outlasts the rule's `timeout`. */
export async function within<T>({ name, timeoutMs }: Rule, work: Promise<T>): Promise<T> {
  if (timeoutMs === undefined) return work;
  return withDeadline(
    timeoutMs,
    work,
    () =>
      new UnavailableError(
        msg`The rule ${quote(name)} took over ${timeoutMs} ms, so nothing was stored. Try again, or raise its timeout.`,
      ),
  );
}
