import {
  CannotShareError,
  type ReadPlan,
  type Row,
  type Transaction,
  TransactionEndedError,
} from "@plinth/types";

export interface Insert {
  readonly table: string;
  readonly row: Row;
}

/** What a member asks of its batch. It either commits or leaves, once. */
interface Batch {
  read(plan: ReadPlan): Promise<Row[]>;
  commit(inserts: readonly Insert[]): Promise<void>;
  leave(): void;
}

/** One writer's part of a shared transaction: reads, and then inserts, which wait for the commit. */
export class BatchMember implements Transaction {
  #batch: Batch | undefined;
  readonly #inserts: Insert[] = [];

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  async read(plan: ReadPlan): Promise<Row[]> {
    // It would miss its own rows, and a lock cannot keep out those who share the transaction.
    if (this.#inserts.length > 0 || (plan.lock ?? "keep") !== "keep") throw new CannotShareError();
    return this.#joined().read(plan);
  }

  async insert(table: string, row: Row): Promise<void> {
    this.#joined();
    this.#inserts.push({ table, row: { ...row } });
  }

  async commit(): Promise<void> {
    const batch = this.#joined();
    this.#batch = undefined;
    return batch.commit(this.#inserts);
  }

  async rollback(): Promise<void> {
    const batch = this.#batch;
    this.#batch = undefined;
    batch?.leave();
  }

  readonly count: () => Promise<never> = cannotShare;
  readonly aggregate: () => Promise<never> = cannotShare;
  readonly update: () => Promise<never> = cannotShare;
  readonly delete: () => Promise<never> = cannotShare;
  readonly advance: () => Promise<never> = cannotShare;
  readonly savepoint: () => Promise<never> = cannotShare;

  #joined(): Batch {
    if (!this.#batch) throw new TransactionEndedError();
    return this.#batch;
  }
}

async function cannotShare(): Promise<never> {
  throw new CannotShareError();
}
