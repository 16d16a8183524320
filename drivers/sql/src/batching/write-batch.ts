import { CannotShareError, type ReadPlan, type Row, type Transaction } from "@plinth/types";
import type { SqlTransaction } from "../transaction.ts";
import { BatchMember } from "./batch-member.ts";
import { MergedReads } from "./merged-reads.ts";
import type { RowWrite } from "./merged-writes.ts";

/** A batch has no time limit of core's, so this ends one whose server has gone silent. */
const LONGEST_MS = 2_000;

interface Waiting<Asked, Answer> {
  readonly asked: Asked;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

/**
 * One transaction for several writers who each add or change rows of their own. It moves in steps: once every
 * member waits, it answers their reads together, and once all are done, it writes their rows together and commits.
 *
 * No member sees another's writes, so a refusal stands by itself. If a statement fails, nothing is kept,
 * and each member is sent to try alone, where the failure finds the one whose it is.
 */
export class WriteBatch {
  readonly #transaction: SqlTransaction;
  readonly #reads: MergedReads;
  readonly #deadline: NodeJS.Timeout;
  readonly #reading: Waiting<ReadPlan, Row[] | undefined>[] = [];
  readonly #committing: Waiting<readonly RowWrite[], void>[] = [];
  /** The members that have not yet asked to commit, or left. */
  #working: number;
  #isStepping = false;
  #isAbandoned = false;

  constructor(transaction: SqlTransaction, members: number) {
    this.#transaction = transaction;
    this.#reads = new MergedReads(transaction);
    this.#working = members;
    this.#deadline = setTimeout(() => this.#abandon(), LONGEST_MS);
  }

  member(): Transaction {
    return new BatchMember({
      read: (plan) => this.#wait(this.#reading, plan),
      commit: (writes) => {
        this.#working--;
        return this.#wait(this.#committing, writes);
      },
      leave: () => {
        this.#working--;
        void this.#step();
      },
    });
  }

  #wait<Asked, Answer>(queue: Waiting<Asked, Answer>[], asked: Asked): Promise<Answer> {
    if (this.#isAbandoned) return Promise.reject(new CannotShareError());
    return new Promise((resolve, reject) => {
      queue.push({ asked, resolve, reject });
      void this.#step();
    });
  }

  async #step(): Promise<void> {
    if (this.#isStepping || this.#isAbandoned || this.#reading.length < this.#working) return;
    this.#isStepping = true;
    try {
      if (this.#reading.length === 0) return await this.#finish();
      await this.#answerReads();
    } catch {
      return this.#abandon();
    }
    this.#isStepping = false;
    return this.#step();
  }

  async #answerReads(): Promise<void> {
    const answers = await this.#reads.answer(this.#reading.map(({ asked }) => asked));
    for (const rows of answers) this.#reading.shift()?.resolve(rows);
  }

  async #finish(): Promise<void> {
    await this.#transaction.writeAll(this.#committing.flatMap(({ asked }) => asked));
    clearTimeout(this.#deadline);
    // A commit that fails may have happened, so nobody is sent to try again.
    const outcome = this.#transaction.commit();
    for (const { resolve, reject } of this.#committing.splice(0)) outcome.then(resolve, reject);
    await outcome;
  }

  async #abandon(): Promise<void> {
    this.#isAbandoned = true;
    clearTimeout(this.#deadline);
    await this.#transaction.rollback();
    for (const { reject } of [...this.#reading.splice(0), ...this.#committing.splice(0)])
      reject(new CannotShareError());
  }
}
