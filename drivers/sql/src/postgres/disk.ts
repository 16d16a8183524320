import { INTERNAL_PREFIX } from "@plinth/types";
import type { TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import { isDiskFull } from "./errors.ts";

/** About a quarter of a megabyte, in the place of the app's own tables. It is never committed. */
const TRIAL: Statement = {
  sql: `create table ${INTERNAL_PREFIX}disk_trial as select repeat('x', 1000) from generate_series(1, 250)`,
  once: true,
};

/** Knows whether the server's disk is full. PostgreSQL tells that only to one who writes. */
export class DiskWatch {
  readonly #begin: () => Promise<TransactionConnection>;
  #wasFull = false;
  #trying: Promise<void> | undefined;

  constructor(begin: () => Promise<TransactionConnection>) {
    this.#begin = begin;
  }

  /** Passes on the outcome of a statement, and notes if it met a full disk. */
  watch<T>(statement: Promise<T>): Promise<T> {
    return statement.catch((error) => {
      this.#wasFull ||= isDiskFull(error);
      throw error;
    });
  }

  /** It tries a write of its own, since a process that is not ready is sent none. */
  async check(): Promise<void> {
    if (!this.#wasFull) return;
    this.#trying ??= this.#tryWrite().finally(() => {
      this.#trying = undefined;
    });
    await this.#trying;
  }

  async #tryWrite(): Promise<void> {
    const session = await this.#begin();
    try {
      await session.query(TRIAL, []);
    } catch (error) {
      if (isDiskFull(error)) throw error;
    } finally {
      await session.rollback();
    }
    this.#wasFull = false;
  }
}
