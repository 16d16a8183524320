import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "@plinth/core";
import { type Counts, type LimitName, msg, RateLimitError } from "@plinth/types";

const WINDOW_MS = 15 * 60_000;
/** At an account that is under attack, one guess is let through in this time. */
const TURN_MS = 1_000;
const MOST_TURNS_WAITED = 5;

/** Gives nothing for a wrong guess. */
type Guess<T> = () => Promise<T | undefined>;

/** The rate limits on logins, sign-ups and mail. It counts attempts over a quarter of an hour. */
export class Throttle {
  readonly #lastAttempts = new Map<string, Promise<unknown>>();

  /** One more request of this kind from the caller's address. */
  spendRequest(session: Session, kind: string): Promise<void> {
    return spend(session, "account_requests", `${kind} ${addressOf(session)}`);
  }

  /** Counted whether or not there is such an account, so that the answer does not tell. */
  spendMail(session: Session, email: string): Promise<void> {
    return spend(session, "mails_per_recipient", `${session.caller.project} ${email}`);
  }

  /**
   * Tries a password, and counts it if the attempt gives nothing. Attempts from one address on one
   * account take turns in each process, so that a burst of right passwords is not taken for too many guesses.
   * `isFamiliar` says whether the account's user has signed in from here before.
   */
  guess<T>(
    session: Session,
    account: string,
    attempt: Guess<T>,
    isFamiliar: () => Promise<boolean>,
  ): Promise<T | undefined> {
    const key = `${addressOf(session)} ${account}`;
    const run = (): Promise<T | undefined> => guessPassword(session, account, attempt, isFamiliar);
    // The one before may be waiting for the writer that this transaction holds.
    if (session.unit) return run();
    const result = (this.#lastAttempts.get(key) ?? Promise.resolve()).then(run);
    const ended = result
      .catch(() => {})
      .then(
        () => this.#lastAttempts.get(key) === ended && this.#lastAttempts.delete(key),
      ) as Promise<unknown>;
    this.#lastAttempts.set(key, ended);
    return result;
  }

  /** Tries a short code. Its guesses are counted together, wherever they come from, and any beyond `most` gets the `refusal`. */
  async guessCode<T>(
    session: Session,
    { key, most, refusal }: { key: string; most: number; refusal(msLeft: number): Error },
    attempt: Guess<T>,
  ): Promise<T | undefined> {
    await requireGuessesLeft(session);
    const tried = await countsOf(session).add(`code ${key}`, 1, WINDOW_MS);
    if (tried.count > most) throw refusal(tried.msLeft);
    return counted(session, `code ${key}`, attempt);
  }

  /** For a way in with nothing to guess: each refusal counts against the caller's address, and success is free. */
  async unlessFailing<T>(session: Session, attempt: () => Promise<T>): Promise<T> {
    await requireGuessesLeft(session);
    return attempt().catch(async (error) => {
      await countsOf(session).add(`failed ${addressOf(session)}`, 1, WINDOW_MS);
      throw error;
    });
  }

  /** A new code has all its guesses. */
  forgetGuesses(session: Session, key: string): Promise<void> {
    return countsOf(session).reset(`code ${key}`);
  }
}

function countsOf({ engine }: Session): Counts {
  return engine.host.cluster.counts;
}

function addressOf({ caller }: Session): string {
  return caller.request?.address ?? "";
}

function tooMany({ limits }: Session, limit: LimitName, msLeft: number): RateLimitError {
  return new RateLimitError(msg`There have been too many wrong passwords.`, limit, limits, msLeft);
}

async function spend(session: Session, limit: LimitName, key: string): Promise<void> {
  const { limits } = session;
  const { count, msLeft } = await countsOf(session).add(`${limit} ${key}`, 1, WINDOW_MS);
  if (count > limits[limit])
    throw new RateLimitError(
      msg`There have been too many requests of this kind.`,
      limit,
      limits,
      msLeft,
    );
}

async function requireGuessesLeft(session: Session): Promise<void> {
  const { count, msLeft } = await countsOf(session).add(
    `failed ${addressOf(session)}`,
    0,
    WINDOW_MS,
  );
  if (count >= session.limits.failed_logins_per_address)
    throw tooMany(session, "failed_logins_per_address", msLeft);
}

/** Runs a guess that `key` has counted beforehand, or each process could begin one before another's had failed. */
async function counted<T>(
  session: Session,
  key: string,
  attempt: Guess<T>,
): Promise<T | undefined> {
  const counts = countsOf(session);
  const result = await attempt().catch(async (error) => {
    await counts.add(key, -1, WINDOW_MS);
    throw error;
  });
  if (result === undefined) await counts.add(`failed ${addressOf(session)}`, 1, WINDOW_MS);
  else await counts.reset(key);
  return result;
}

/** A transaction does not wait, since other writes would wait with it. */
async function takeTurn(session: Session, account: string): Promise<void> {
  for (let waited = 0; ; waited++) {
    const { count, msLeft } = await countsOf(session).add(`turn ${account}`, 1, TURN_MS);
    if (count === 1) return;
    if (waited === MOST_TURNS_WAITED || session.unit)
      throw tooMany(session, "failed_logins_per_account", msLeft);
    await sleep(msLeft + Math.random() * 50);
  }
}

/**
 * Once an account has had too many wrong passwords in all, each strange address gets one more guess, and those take
 * turns. Its user is not held up at an address that they have used before.
 */
async function guessPassword<T>(
  session: Session,
  account: string,
  attempt: Guess<T>,
  isFamiliar: () => Promise<boolean>,
): Promise<T | undefined> {
  const [counts, { limits }] = [countsOf(session), session];
  const [fromHere, inAll] = [`failed ${addressOf(session)} ${account}`, `failed at ${account}`];
  await requireGuessesLeft(session);
  const tried = await counts.add(fromHere, 1, WINDOW_MS);
  if (tried.count > limits.failed_logins) throw tooMany(session, "failed_logins", tried.msLeft);

  return counted(session, fromHere, async () => {
    const total = await counts.add(inAll, 1, WINDOW_MS);
    // An app that allows one address more guesses than this means to allow them.
    const most = Math.max(limits.failed_logins_per_account, limits.failed_logins);
    if (total.count > most && !(await isFamiliar())) {
      if (tried.count > 1) throw tooMany(session, "failed_logins_per_account", total.msLeft);
      await takeTurn(session, account);
    }
    const result = await attempt();
    if (result !== undefined) await counts.add(inAll, -1, WINDOW_MS);
    return result;
  });
}
