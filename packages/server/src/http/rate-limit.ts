import type { Engine } from "@plinth/core";
import { type Caller, msg, RateLimitError } from "@plinth/types";

const MINUTE_MS = 60_000;

function keyOf({ isOperator, user }: Caller, address: string): string {
  if (user) return `requests of user ${user.id}`;
  return isOperator ? "requests of the operator" : `requests from ${address}`;
}

/** Counts one more request of the caller's. */
export async function spendRequest(
  { host, model }: Engine,
  caller: Caller,
  address: string,
): Promise<void> {
  const { limits } = model.config;
  const { count, msLeft } = await host.cluster.counts.add(keyOf(caller, address), 1, MINUTE_MS);
  if (count > limits.requests_per_minute)
    throw new RateLimitError(
      msg`You have made over ${limits.requests_per_minute} requests in a minute.`,
      "requests_per_minute",
      limits,
      msLeft,
    );
}
