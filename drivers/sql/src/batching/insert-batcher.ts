import { setImmediate } from "node:timers/promises";
import type { Transaction } from "@plinth/types";
import type { SqlTransaction } from "../transaction.ts";
import { InsertBatch } from "./insert-batch.ts";

/** With PostgreSQL's 1,600 columns, this many rows stay under its 65,535 parameters. */
const MOST_MEMBERS = 32;

type Admit = (transaction: Transaction | Promise<Transaction>) => void;

/** Gathers the writers that arrive in one turn of the event loop. An idle server's one writer gets a transaction of its own. */
export class InsertBatcher {
  readonly #begin: (isShared: boolean) => Promise<SqlTransaction>;
  #waiting: Admit[] = [];

  constructor(begin: (isShared: boolean) => Promise<SqlTransaction>) {
    this.#begin = begin;
  }

  join(): Promise<Transaction> {
    if (this.#waiting.length === 0) void setImmediate().then(() => this.#dispatch());
    return new Promise((admit) => this.#waiting.push(admit));
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const members = this.#waiting.splice(0, MOST_MEMBERS);
      const beginning = this.#begin(members.length > 1);
      const batch =
        members.length > 1
          ? beginning.then((transaction) => new InsertBatch(transaction, members.length))
          : undefined;
      for (const admit of members) admit(batch?.then((each) => each.member()) ?? beginning);
    }
  }
}
