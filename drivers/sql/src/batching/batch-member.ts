import {
  CannotShareError,
  type ReadPlan,
  type Row,
  type Transaction,
  TransactionEndedError,
  type Values,
} from "@plinth/types";
import type { RowWrite } from "./merged-writes.ts";

/** What a member asks of its batch. It either commits or leaves, once. */
interface Batch {
  /** Gives nothing if the plan cannot run in a shared transaction. */
  read(plan: ReadPlan): Promise<Row[] | undefined>;
  commit(writes: readonly RowWrite[]): Promise<void>;
  leave(): void;
}

/** One writer's part of a shared transaction: reads, and then writes, which wait for the commit. */
export class BatchMember implements Transaction {
  #batch: Batch | undefined;
  readonly #writes: RowWrite[] = [];
  /** The rows that it has locked, each of which it may update once. */
  readonly #locked = new Set<string>();

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  async read(plan: ReadPlan): Promise<Row[]> {
    // It would miss its own writes.
    const rows = this.#writes.length > 0 ? undefined : await this.#joined().read(plan);
    if (!rows) throw new CannotShareError();
    if (plan.lock === "update") for (const { id } of rows) this.#locked.add(`${plan.table} ${id}`);
    return rows;
  }

  async insert(table: string, row: Row): Promise<void> {
    this.#joined();
    this.#writes.push({ table, values: { ...row } });
  }

  async update(table: string, id: string, changes: Values, project?: string): Promise<void> {
    this.#joined();
    if (!this.#locked.delete(`${table} ${id}`)) throw new CannotShareError();
    this.#writes.push({ table, values: { ...changes }, id, project });
  }

  async commit(): Promise<void> {
    const batch = this.#joined();
    this.#batch = undefined;
    return batch.commit(this.#writes);
  }

  async rollback(): Promise<void> {
    const batch = this.#batch;
    this.#batch = undefined;
    batch?.leave();
  }

  readonly count: () => Promise<never> = cannotShare;
  readonly aggregate: () => Promise<never> = cannotShare;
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
