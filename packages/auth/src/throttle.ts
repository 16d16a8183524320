import type { Session } from "@plinth/core";
import { type LimitName, msg, RateLimitError } from "@plinth/types";
import type { RateLimiterMemory } from "rate-limiter-flexible";

const WINDOW_SECONDS = 15 * 60;

/** Counts attempts over a quarter of an hour, in this process. */
export class Throttle {
  #counts: Promise<RateLimiterMemory> | undefined;
  readonly #lastAttempts = new Map<string, Promise<unknown>>();

  /** One more request of this kind from the caller's address. */
  spendRequest(session: Session, kind: string): Promise<void> {
    return this.#spend(session, "account_requests", `${kind} ${addressOf(session)}`);
  }

  /** Counted whether or not there is such an account, so that the answer does not tell. */
  spendMail(session: Session, email: string): Promise<void> {
    return this.#spend(session, "mails_per_recipient", `${session.caller.project} ${email}`);
  }

  /**
   * Tries a password, and counts it if the attempt gives nothing. Attempts from one address on one
   * account take turns, or a burst of guesses would all start before the first had failed.
   */
  guess<T>(
    session: Session,
    account: string,
    attempt: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const key = `${addressOf(session)} ${account}`;
    const result = (this.#lastAttempts.get(key) ?? Promise.resolve()).then(() =>
      this.#guess(session, key, attempt),
    );
    const ended = result
      .catch(() => {})
      .then(
        () => this.#lastAttempts.get(key) === ended && this.#lastAttempts.delete(key),
      ) as Promise<unknown>;
    this.#lastAttempts.set(key, ended);
    return result;
  }

  async #guess<T>(
    session: Session,
    key: string,
    attempt: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const counts = await this.#open();
    const bounds = [
      ["failed_logins", `failed ${key}`],
      ["failed_logins_per_address", `failed ${addressOf(session)}`],
    ] as const;
    for (const [limit, counter] of bounds) {
      const count = await counts.get(counter);
      if (count && count.msBeforeNext > 0 && count.consumedPoints >= session.limits[limit])
        throw new RateLimitError(
          msg`There have been too many wrong passwords.`,
          limit,
          session.limits,
          count.msBeforeNext,
        );
    }
    const result = await attempt();
    if (result === undefined) for (const [, counter] of bounds) await counts.penalty(counter);
    else await counts.delete(`failed ${key}`);
    return result;
  }

  async #spend({ limits }: Session, limit: LimitName, key: string): Promise<void> {
    const { consumedPoints, msBeforeNext } = await (await this.#open()).penalty(`${limit} ${key}`);
    if (consumedPoints > limits[limit])
      throw new RateLimitError(
        msg`There have been too many requests of this kind.`,
        limit,
        limits,
        msBeforeNext,
      );
  }

  /** Only its counting is used, since each limit is read from the config of the moment. */
  #open(): Promise<RateLimiterMemory> {
    this.#counts ??= import("rate-limiter-flexible").then(
      ({ RateLimiterMemory }) => new RateLimiterMemory({ points: 1, duration: WINDOW_SECONDS }),
    );
    return this.#counts;
  }
}

function addressOf({ caller }: Session): string {
  return caller.request?.address ?? "";
}
