import type { Engine } from "@plinth/core";
import { type Caller, callerKey, msg, RateLimitError } from "@plinth/types";

const MINUTE_MS = 60_000;

/** Counts one more request of the caller's. */
export async function spendRequest(
  { host, model }: Engine,
  caller: Caller,
  address: string,
): Promise<void> {
  const { limits } = model.config;
  const key = `requests ${callerKey(caller, address)}`;
  const { count, msLeft } = await host.cluster.counts.add(key, 1, MINUTE_MS);
  if (count > limits.requests_per_minute)
    throw new RateLimitError(
      msg`You have made over ${limits.requests_per_minute} requests in a minute.`,
      "requests_per_minute",
      limits,
      msLeft,
    );
}
