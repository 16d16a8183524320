import { type Caller, msg, PlinthError } from "@plinth/types";
import type { Context } from "hono";
import type { RateLimiterMemory } from "rate-limiter-flexible";
import { incomingOf } from "./node.ts";

async function createLimiter(points: number): Promise<RateLimiterMemory> {
  const { RateLimiterMemory } = await import("rate-limiter-flexible");
  return new RateLimiterMemory({ points, duration: 60 });
}

function keyOf(context: Context, { isOperator, user }: Caller): string {
  if (user) return `user ${user.id}`;
  return isOperator ? "operator" : `address ${incomingOf(context)?.socket.remoteAddress}`;
}

/** Counts each caller's requests, in this process. */
export class RateLimit {
  #current: { perMinute: number; limiter: Promise<RateLimiterMemory> } | undefined;

  async spend(context: Context, caller: Caller, perMinute: number): Promise<void> {
    if (this.#current?.perMinute !== perMinute)
      this.#current = { perMinute, limiter: createLimiter(perMinute) };
    const limiter = await this.#current.limiter;
    const { consumedPoints, msBeforeNext } = await limiter.penalty(keyOf(context, caller));
    if (consumedPoints <= perMinute) return;

    const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
    throw new PlinthError("RATE_LIMIT_EXCEEDED", 429, {
      message: msg`You have made over ${perMinute} requests in a minute. Try again in ${seconds} seconds.`,
      details: { limit: perMinute, name: "requests_per_minute", retry_after: seconds },
    });
  }
}
