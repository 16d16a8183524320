import { setImmediate } from "node:timers/promises";
import { msg, type Revocable, RoundRobin, UnavailableError } from "@plinth/types";

/** A store that takes one transaction at a time. */
export interface SingleWriter {
  begin(): Promise<Revocable>;
  savepoint(): Promise<Revocable>;
}

interface Waiter {
  readonly alone: boolean;
  admit(turn: Revocable): void;
  refuse(error: unknown): void;
}

/** A writer that has had its turn, and waits to hear what became of the shared commit. */
interface Finished {
  resolve(): void;
  reject(error: unknown): void;
}

/** Past this, a commit takes no more writers, so that the first one's answer is not held up. */
const LONGEST_BATCH_MS = 20;

/**
 * Group commit, for a store that has one writer. It gives writers their turns, and those that wait together
 * share one durable commit. Each has its own savepoint, so one's failure never touches another's writes.
 */
export class GroupCommit {
  readonly #store: SingleWriter;
  readonly #waiting = new RoundRobin<Waiter>();
  #draining: Promise<void> | undefined;
  #closed = false;

  constructor(store: SingleWriter) {
    this.#store = store;
  }

  /** Resolves when it is the writer's turn, which lasts until it commits or rolls back. Callers alternate. */
  turn(alone: boolean, caller?: string): Promise<Revocable> {
    if (this.#closed) return Promise.reject(new UnavailableError(msg`The database is closed.`));
    return new Promise((admit, refuse) => {
      this.#waiting.add(caller, { alone, admit, refuse });
      this.#draining ??= this.#drain();
    });
  }

  /** Refuses new writers, and waits for those who came before. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#draining;
  }

  async #drain(): Promise<void> {
    while (!this.#waiting.isEmpty) {
      // Lets replies go out, and requests that have already arrived join this commit.
      await setImmediate();
      await this.#commitBatch();
    }
    this.#draining = undefined;
  }

  async #commitBatch(): Promise<void> {
    let batch: Revocable;
    try {
      batch = await this.#store.begin();
    } catch (error) {
      while (!this.#waiting.isEmpty) this.#waiting.take()?.refuse(error);
      return;
    }

    const finished: Finished[] = [];
    try {
      for (const waiter of this.#nextBatch()) await this.#serve(waiter, finished);
      await batch.commit();
      for (const writer of finished) writer.resolve();
    } catch (error) {
      await batch.rollback();
      for (const writer of finished) writer.reject(error);
    }
  }

  *#nextBatch(): Generator<Waiter> {
    const deadline = performance.now() + LONGEST_BATCH_MS;
    let waiter = this.#waiting.take();
    while (waiter) {
      yield waiter;
      if (waiter.alone || this.#waiting.peek()?.alone || performance.now() > deadline) return;
      waiter = this.#waiting.take();
    }
  }

  async #serve(waiter: Waiter, finished: Finished[]): Promise<void> {
    let savepoint: Revocable;
    try {
      savepoint = await this.#store.savepoint();
    } catch (error) {
      waiter.refuse(error);
      throw error;
    }

    const keep = await new Promise<boolean>((endTurn) => {
      waiter.admit({
        commit: () =>
          new Promise((resolve, reject) => {
            finished.push({ resolve, reject });
            endTurn(true);
          }),
        // A refusal may rest on an earlier writer's rows, so it too waits for their commit.
        rollback: () =>
          new Promise((resolve) => {
            finished.push({ resolve, reject: () => resolve() });
            endTurn(false);
          }),
      });
    });
    await (keep ? savepoint.commit() : savepoint.rollback());
  }
}
