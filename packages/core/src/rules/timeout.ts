import type { Rule } from "@plinth/schema";
import { msg, quote, UnavailableError } from "@plinth/types";

/** Fails the write if a rule's check outlasts the rule's `timeout`. */
export async function within<T>({ name, timeoutMs }: Rule, work: Promise<T>): Promise<T> {
  if (timeoutMs === undefined) return work;
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    const message = msg`The rule ${quote(name)} took over ${timeoutMs} ms, so nothing was stored. Try again, or raise its timeout.`;
    timer = setTimeout(() => reject(new UnavailableError(message)), timeoutMs);
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}
