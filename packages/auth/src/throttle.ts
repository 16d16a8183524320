import type { Session } from "@plinth/core";
import { type LimitName, msg, RateLimitError } from "@plinth/types";

const WINDOW_MS = 15 * 60_000;

/** The rate limits on logins, sign-ups and mail. It counts attempts over a quarter of an hour. */
export class Throttle {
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
   * account take turns in each process, so that a burst of right passwords is not taken for too many guesses.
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
    const { counts } = session.engine.host.cluster;
    const { limits } = session;
    const [onAccount, fromAddress] = [`failed ${key}`, `failed ${addressOf(session)}`];
    const tooMany = (limit: LimitName, msLeft: number): Error =>
      new RateLimitError(msg`There have been too many wrong passwords.`, limit, limits, msLeft);

    const failed = await counts.add(fromAddress, 0, WINDOW_MS);
    if (failed.count >= limits.failed_logins_per_address)
      throw tooMany("failed_logins_per_address", failed.msLeft);
    // Counted beforehand, or each process could begin a guess before another's had failed.
    const tried = await counts.add(onAccount, 1, WINDOW_MS);
    if (tried.count > limits.failed_logins) throw tooMany("failed_logins", tried.msLeft);

    const result = await attempt().catch(async (error) => {
      await counts.add(onAccount, -1, WINDOW_MS);
      throw error;
    });
    if (result === undefined) await counts.add(fromAddress, 1, WINDOW_MS);
    else await counts.reset(onAccount);
    return result;
  }

  async #spend({ limits, engine }: Session, limit: LimitName, key: string): Promise<void> {
    const { count, msLeft } = await engine.host.cluster.counts.add(`${limit} ${key}`, 1, WINDOW_MS);
    if (count > limits[limit])
      throw new RateLimitError(
        msg`There have been too many requests of this kind.`,
        limit,
        limits,
        msLeft,
      );
  }
}

function addressOf({ caller }: Session): string {
  return caller.request?.address ?? "";
}
