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

/** What a seat asks of its convoy. It either commits or leaves, once. */
interface Carrier {
  read(plan: ReadPlan): Promise<Row[]>;
  commit(inserts: readonly Insert[]): Promise<void>;
  leave(): void;
}

/** One writer's part of a shared transaction: reads, and then inserts, which wait for the commit. */
export class Seat implements Transaction {
  #carrier: Carrier | undefined;
  readonly #inserts: Insert[] = [];

  constructor(carrier: Carrier) {
    this.#carrier = carrier;
  }

  async read(plan: ReadPlan): Promise<Row[]> {
    // It would miss its own rows, and a lock cannot keep out those who share the transaction.
    if (this.#inserts.length > 0 || (plan.lock ?? "keep") !== "keep") throw new CannotShareError();
    return this.#seated().read(plan);
  }

  async insert(table: string, row: Row): Promise<void> {
    this.#seated();
    this.#inserts.push({ table, row: { ...row } });
  }

  async commit(): Promise<void> {
    const carrier = this.#seated();
    this.#carrier = undefined;
    return carrier.commit(this.#inserts);
  }

  async rollback(): Promise<void> {
    const carrier = this.#carrier;
    this.#carrier = undefined;
    carrier?.leave();
  }

  readonly count: () => Promise<never> = cannotShare;
  readonly aggregate: () => Promise<never> = cannotShare;
  readonly update: () => Promise<never> = cannotShare;
  readonly delete: () => Promise<never> = cannotShare;
  readonly advance: () => Promise<never> = cannotShare;
  readonly savepoint: () => Promise<never> = cannotShare;

  #seated(): Carrier {
    if (!this.#carrier) throw new TransactionEndedError();
    return this.#carrier;
  }
}

async function cannotShare(): Promise<never> {
  throw new CannotShareError();
}
