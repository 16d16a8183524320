import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import type { Asker, Driver } from "@plinth/types";
import {
  CannotShareError,
  DeadlockError,
  InvalidRequestError,
  type LimitName,
  type Limits,
  msg,
  quote,
  type Revocable,
  type Transaction,
  TransactionEndedError,
  UnavailableError,
} from "@plinth/types";
import { AfterCommitQueue } from "../background.ts";

export type UnitKind =
  | "record"
  /** One new or changed record that sets nothing else off, so that the driver may store it together with others. */
  | "contained"
  /** One record with hooks. */
  | "hooked"
  | "bulk"
  /** Several reads that see one moment, and no write. */
  | "reads"
  | "import"
  /** A program's own. */
  | "code"
  /** Work that no other process may do at once. */
  | "startup";

const TIME_LIMITS: Partial<Record<UnitKind, LimitName>> = {
  bulk: "bulk_seconds",
  reads: "bulk_seconds",
  import: "import_seconds",
};
const MOST_ATTEMPTS = 6;
const LONGEST_STRETCH_MS = 5;
const MANY_STEPS = 100;

/** What a unit needs of the engine. */
interface Stores {
  readonly limits: Limits;
  driver(datasource: string): Driver;
}

interface Opened {
  readonly transaction: Transaction;
  /** The transaction itself, or a savepoint in it. */
  readonly scope: Revocable;
}

/** What a transaction has in common with its savepoints. */
interface Shared {
  datasource?: string;
  /** When the store let it begin, as `performance.now` counts. */
  openedAt?: number;
  lastPause: number;
  steps: number;
  writes: number;
  code?: string;
  afterCommitQueue?: AfterCommitQueue;
  /** Steps for after the commit, of which each runs once however often it is asked for. */
  once?: Map<unknown, () => unknown>;
}

export function tookTooLong(
  code: string | undefined,
  limit: LimitName,
  limits: Limits,
): UnavailableError {
  return new UnavailableError(
    code === undefined
      ? msg`The transaction took over ${limits[limit]} seconds and was rolled back. Do less in it, or raise limits.${limit} in the config.`
      : msg`${quote(code)} had not returned after ${limits[limit]} seconds. What was not committed by then is undone. Do less in it, or raise limits.${limit} in the config.`,
  );
}

/**
 * A unit of work: a transaction, or a savepoint in one, which is kept or undone as a whole. It begins at first
 * use, because only then is the datasource known.
 */
export class Unit {
  readonly parent: Unit | undefined;
  readonly #begin: (datasource: string) => Promise<Opened>;
  readonly #shared: Shared;
  #opened: Promise<Opened> | undefined;
  #lastTurn: Promise<unknown> | undefined;
  readonly #afterCommit: (() => unknown)[] = [];
  /** The names that it has locked. Undoing a savepoint gives its locks up. */
  #held: Set<string> | undefined;
  #isEnded = false;
  #hasReturned = false;

  constructor(begin: (datasource: string) => Promise<Opened>, parent?: Unit) {
    this.parent = parent;
    this.#begin = begin;
    this.#shared = parent ? parent.#shared : { lastPause: performance.now(), steps: 0, writes: 0 };
  }

  /** Whether the work has turned out to cover many records, as a cascade may. */
  get isWide(): boolean {
    return this.#shared.steps > MANY_STEPS;
  }

  /** Whether the work is over. Work that has run out of time is ended, but not yet over. */
  get hasReturned(): boolean {
    return this.#hasReturned;
  }

  /** Where the transaction is, once it has begun. */
  get datasource(): string | undefined {
    return this.#shared.datasource;
  }

  /** For how many milliseconds the transaction has been open. */
  get age(): number {
    return performance.now() - (this.#shared.openedAt ?? performance.now());
  }

  /** How many rows the transaction has written. */
  get writes(): number {
    return this.#shared.writes;
  }

  /** The innermost function of the app's that the transaction is waiting for. */
  get code(): string | undefined {
    return this.#shared.code;
  }

  get afterCommitQueue(): AfterCommitQueue {
    this.#shared.afterCommitQueue ??= new AfterCommitQueue();
    return this.#shared.afterCommitQueue;
  }

  countWrite(): void {
    this.#shared.writes++;
  }

  runningCode<T>(name: string, work: () => Promise<T>): Promise<T> {
    const outer = this.#shared.code;
    this.#shared.code = name;
    return work().finally(() => {
      this.#shared.code = outer;
    });
  }

  /** Runs the step once the whole transaction is committed, and never if it is undone. It must not throw. */
  afterCommit(step: () => unknown): void {
    this.#afterCommit.push(step);
  }

  /** The same for a step that does no harm if its reason is undone. It runs once for each key. */
  afterCommitOnce(key: unknown, step: () => unknown): void {
    this.#shared.once ??= new Map();
    this.#shared.once.set(key, step);
  }

  holds(lock: string): boolean {
    return Boolean(this.#held?.has(lock) || this.parent?.holds(lock));
  }

  hold(lock: string): void {
    this.#held ??= new Set();
    this.#held.add(lock);
  }

  covers(datasource: string): boolean {
    return (this.#shared.datasource ?? datasource) === datasource;
  }

  async open(datasource: string): Promise<Transaction> {
    if (this.#isEnded) throw new TransactionEndedError();
    if (!this.covers(datasource)) {
      throw new InvalidRequestError(
        msg`A transaction cannot span the datasources ${quote(this.#shared.datasource ?? "")} and ${quote(datasource)}. Write to them one after the other.`,
      );
    }
    this.#shared.datasource = datasource;
    this.#opened ??= this.#begin(datasource);
    const { transaction } = await this.#opened;
    this.#shared.openedAt ??= performance.now();
    return transaction;
  }

  /** Calls that are started together run one after another, since savepoints cannot overlap. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastTurn ? this.#lastTurn.then(work) : work();
    this.#lastTurn = result.catch(() => {});
    return result;
  }

  /** Runs the work in a savepoint. The caller has the turn. */
  nest<T>(work: (unit: Unit) => Promise<T>): Promise<T> {
    const begin = async (datasource: string): Promise<Opened> => {
      const transaction = await this.open(datasource);
      return { transaction, scope: await transaction.savepoint() };
    };
    return new Unit(begin, this).run(work);
  }

  /** Long work calls this often. With a store that never waits, nothing else would get to run. */
  async pace(): Promise<void> {
    this.#shared.steps++;
    if (performance.now() - this.#shared.lastPause < LONGEST_STRETCH_MS) return;
    await setImmediate();
    this.#shared.lastPause = performance.now();
  }

  /** Commits what the work did, unless it throws or `expiry` rejects first. */
  async run<T>(work: (unit: Unit) => Promise<T>, expiry?: Promise<never>): Promise<T> {
    let result: T;
    try {
      const working = this.#finish(work);
      result = await (expiry ? Promise.race([working, expiry]) : working);
    } catch (error) {
      this.#isEnded = true;
      const opened = await this.#opened?.catch(() => undefined);
      await opened?.scope.rollback();
      throw error;
    }
    this.#isEnded = true;
    await (await this.#opened)?.scope.commit();
    for (const lock of this.#held ?? []) this.parent?.hold(lock);
    if (!this.parent && this.#shared.once) this.#afterCommit.push(...this.#shared.once.values());
    if (this.parent) for (const step of this.#afterCommit) this.parent.afterCommit(step);
    else if (this.#afterCommit.length > 0)
      await Promise.all(this.#afterCommit.map((step) => step()));
    return result;
  }

  /** Runs the work, and then waits for any call that it started and did not wait for. */
  async #finish<T>(work: (unit: Unit) => Promise<T>): Promise<T> {
    try {
      return await work(this);
    } finally {
      for (let awaited: unknown; awaited !== this.#lastTurn; await awaited)
        awaited = this.#lastTurn;
      this.#hasReturned = true;
    }
  }
}

async function attempt<T>(
  stores: Stores,
  kind: UnitKind,
  work: (unit: Unit) => Promise<T>,
  asker: Asker | undefined,
): Promise<T> {
  const { limits } = stores;
  const isBrief = kind === "record" || kind === "contained";
  const firstLimit = TIME_LIMITS[kind] ?? "transaction_seconds";
  let timer: NodeJS.Timeout | undefined;
  let expire: (error: Error) => void;
  const expiry = new Promise<never>((_, reject) => {
    expire = reject;
  });
  function allow(limit: LimitName, spent = 0): void {
    const onExpiry = (): void => {
      // One record's write that has reached many others is a bulk write after all.
      const isOneRecord = isBrief || kind === "hooked";
      if (isOneRecord && spent === 0 && unit.isWide) allow("bulk_seconds", limits[limit]);
      else expire(tookTooLong(unit.code, limit, limits));
    };
    timer = setTimeout(onExpiry, Math.max(0, limits[limit] - spent) * 1000);
  }

  const unit = new Unit(async (datasource) => {
    const driver = stores.driver(datasource);
    const transaction = await (kind === "startup"
      ? driver.beginSchemaChange()
      : driver.begin({
          slow: !isBrief,
          sharable: kind === "contained",
          limitMs: limits[firstLimit] * 1000,
          readOnly: kind === "reads",
          asker,
        }));
    // The time spent waiting for other writers does not count.
    if (kind !== "startup") allow(firstLimit);
    return { transaction, scope: transaction };
  });
  try {
    return await unit.run(work, expiry);
  } finally {
    clearTimeout(timer);
  }
}

/** Runs the work in a transaction of its own, and runs it again if it loses a deadlock. */
export async function runUnit<T>(
  stores: Stores,
  kind: UnitKind,
  work: (unit: Unit) => Promise<T>,
  asker?: Asker,
): Promise<T> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt(stores, kind, work, asker);
    } catch (error) {
      if (error instanceof CannotShareError) return runUnit(stores, "record", work, asker);
      if (!(error instanceof DeadlockError) || attempts === MOST_ATTEMPTS) throw error;
      await sleep(Math.random() * 10 * 2 ** attempts);
    }
  }
}
