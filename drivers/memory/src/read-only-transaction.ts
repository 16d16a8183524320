import { type Asker, type Transaction, TransactionEndedError } from "@plinth/types";
import type { MemoryDatabase } from "./database.ts";
import { Scan } from "./query/scan.ts";
import { Snapshot } from "./snapshot.ts";
import { ViewReader } from "./view-reader.ts";

async function refuseWrite(): Promise<never> {
  throw new Error("The transaction may only read.");
}

/** Reads that all see one moment. It takes no turn, so writers go on beside it. */
export class ReadOnlyTransaction extends ViewReader implements Transaction {
  readonly #store: MemoryDatabase;
  readonly #asker: Asker | undefined;
  readonly #snapshot: Snapshot;
  readonly #requireOpen: () => void;

  /** `requireOpen` throws once the store is closed. */
  constructor(store: MemoryDatabase, asker: Asker | undefined, requireOpen: () => void) {
    super();
    this.#requireOpen = requireOpen;
    this.#store = store;
    this.#asker = asker;
    this.#snapshot = new Snapshot((table) => store.committed(table));
    store.snapshots.add(this.#snapshot);
  }

  readonly insert: () => Promise<never> = refuseWrite;
  readonly update: () => Promise<never> = refuseWrite;
  readonly delete: () => Promise<never> = refuseWrite;
  readonly advance: () => Promise<never> = refuseWrite;
  readonly savepoint: () => Promise<never> = refuseWrite;

  commit(): Promise<void> {
    return this.rollback();
  }

  async rollback(): Promise<void> {
    this.#store.snapshots.delete(this.#snapshot);
  }

  async scan<T>(query: (scan: Scan) => Promise<T>): Promise<T> {
    const { snapshots, time } = this.#store;
    if (!snapshots.has(this.#snapshot)) throw new TransactionEndedError();
    const rowsOf: Scan["rowsOf"] = (table) => this.#snapshot.rowsOf(table);
    return query(new Scan(rowsOf, time, this.#asker, this.#requireOpen));
  }
}
