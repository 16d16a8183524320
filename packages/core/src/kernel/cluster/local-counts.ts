import type { Count, Counts } from "@plinth/types";
import type { RateLimiterMemory } from "rate-limiter-flexible";

/** Rate-limit counts in this process alone, for a store that coordinates nothing. Only the library's counting is used, since each limit is read from the config of the moment. */
export class LocalCounts implements Counts {
  #limiter: Promise<RateLimiterMemory> | undefined;

  async add(key: string, by: number, windowMs: number): Promise<Count> {
    const limiter = await this.#open();
    const found = await (by === 0
      ? limiter.get(key)
      : limiter.penalty(key, by, { customDuration: windowMs / 1000 }));
    return found && found.msBeforeNext > 0
      ? { count: found.consumedPoints, msLeft: found.msBeforeNext }
      : { count: by, msLeft: windowMs };
  }

  async reset(key: string): Promise<void> {
    await (await this.#open()).delete(key);
  }

  #open(): Promise<RateLimiterMemory> {
    this.#limiter ??= import("rate-limiter-flexible").then(
      ({ RateLimiterMemory }) => new RateLimiterMemory({ points: 1, duration: 1 }),
    );
    return this.#limiter;
  }
}
