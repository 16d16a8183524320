import { type Caller, type Limits, msg, RateLimitError } from "@plinth/types";
import type { RateLimiterMemory } from "rate-limiter-flexible";

async function createLimiter(points: number): Promise<RateLimiterMemory> {
  const { RateLimiterMemory } = await import("rate-limiter-flexible");
  return new RateLimiterMemory({ points, duration: 60 });
}

function keyOf({ isOperator, user }: Caller, address: string): string {
  if (user) return `user ${user.id}`;
  return isOperator ? "operator" : `address ${address}`;
}

/** Counts each caller's requests, in this process. */
export class RateLimit {
  #current: { perMinute: number; limiter: Promise<RateLimiterMemory> } | undefined;

  async spend(caller: Caller, address: string, limits: Limits): Promise<void> {
    const perMinute = limits.requests_per_minute;
    if (this.#current?.perMinute !== perMinute)
      this.#current = { perMinute, limiter: createLimiter(perMinute) };
    const limiter = await this.#current.limiter;
    const { consumedPoints, msBeforeNext } = await limiter.penalty(keyOf(caller, address));
    if (consumedPoints > perMinute)
      throw new RateLimitError(
        msg`You have made over ${perMinute} requests in a minute.`,
        "requests_per_minute",
        limits,
        msBeforeNext,
      );
  }
}
