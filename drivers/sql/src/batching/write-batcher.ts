import { setImmediate } from "node:timers/promises";
import type { Transaction } from "@plinth/types";
import type { SqlTransaction } from "../transaction.ts";
import { WriteBatch } from "./write-batch.ts";

const MOST_MEMBERS = 16;
/** How long writers gather behind a transaction that is slow to end, as one that waits for a lock is. */
const LONGEST_WAIT_MS = 20;

type Admit = (transaction: Transaction | Promise<Transaction>) => void;

/**
 * Group commit, for a store that has many writers. Those that arrive while one transaction runs share the next.
 * An idle server's one writer gets a transaction of its own, at once.
 */
export class WriteBatcher {
  readonly #begin: (isShared: boolean) => Promise<SqlTransaction>;
  readonly #waiting: Admit[] = [];
  #draining: Promise<void> | undefined;

  constructor(begin: (isShared: boolean) => Promise<SqlTransaction>) {
    this.#begin = begin;
  }

  join(): Promise<Transaction> {
    this.#draining ??= this.#drain();
    return new Promise((admit) => this.#waiting.push(admit));
  }

  async #drain(): Promise<void> {
    do {
      // Lets replies go out, and requests that have already arrived join.
      await setImmediate();
      const members = this.#waiting.splice(0, MOST_MEMBERS);
      const ended = this.#serve(members);
      if (members.length < MOST_MEMBERS) await ended;
    } while (this.#waiting.length > 0);
    this.#draining = undefined;
  }

  /** Resolves when their transaction has ended, or has been waited for long enough. */
  #serve(members: readonly Admit[]): Promise<void> {
    const beginning = this.#begin(members.length > 1);
    const batch =
      members.length > 1
        ? beginning.then((transaction) => new WriteBatch(transaction, members.length))
        : undefined;
    for (const admit of members) admit(batch?.then((each) => each.member()) ?? beginning);

    return new Promise((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT_MS);
      const onEnd = (): void => resolve(clearTimeout(timer));
      beginning.then((transaction) => transaction.whenEnded(onEnd), onEnd);
    });
  }
}
