import { GroupCommit } from "@plinth/driver-group-commit";
import {
  type Asker,
  type BeginOptions,
  type Capabilities,
  type Driver,
  msg,
  type SchemaTransaction,
  type Transaction,
  UnavailableError,
} from "@plinth/types";
import type { Backing } from "./backing.ts";
import { MemoryDatabase } from "./database.ts";
import type { Scan } from "./query/scan.ts";
import { ReadOnlyTransaction } from "./read-only-transaction.ts";
import { StoreTransaction } from "./transaction.ts";
import { ViewReader } from "./view-reader.ts";

/** A driver that answers from memory, and hands each commit to a `Backing`. */
export abstract class CachedDriver extends ViewReader implements Driver {
  abstract readonly capabilities: Capabilities;
  abstract readonly description: string;
  protected readonly store: MemoryDatabase;
  readonly #backing: Backing;
  #queue: GroupCommit | undefined;

  constructor(backing: Backing) {
    super();
    this.#backing = backing;
    this.store = new MemoryDatabase(backing, () => void this.#saveSoon());
  }

  async connect(): Promise<void> {
    if (this.#queue) return;
    try {
      await this.store.open();
    } catch (error) {
      await this.#backing.close();
      throw error;
    }
    this.#queue = new GroupCommit(this.store);
  }

  async ping(): Promise<void> {
    this.#connected();
  }

  async begin({ slow = false, readOnly, asker }: BeginOptions = {}): Promise<Transaction> {
    const queue = this.#connected();
    if (readOnly) return this.#snapshot(asker);
    return new StoreTransaction(this.store, await queue.turn(slow, asker?.key), asker);
  }

  async beginSchemaChange(): Promise<SchemaTransaction> {
    return new StoreTransaction(this.store, await this.#connected().turn(true));
  }

  async close(): Promise<void> {
    const queue = this.#queue;
    if (!queue) return;
    await queue.close();
    this.#queue = undefined;
    await this.#backing.close();
  }

  protected async scan<T>(query: (scan: Scan) => Promise<T>, asker?: Asker): Promise<T> {
    this.#connected();
    const transaction = this.#snapshot(asker);
    return transaction.scan(query).finally(() => transaction.commit());
  }

  #snapshot(asker: Asker | undefined): ReadOnlyTransaction {
    return new ReadOnlyTransaction(this.store, asker, () => this.#connected());
  }

  #connected(): GroupCommit {
    if (!this.#queue) throw new UnavailableError(msg`The database is closed.`);
    return this.#queue;
  }

  async #saveSoon(): Promise<void> {
    try {
      await (await this.begin()).commit();
    } catch {
      // The rows stay marked as unsaved, so the next write saves them or reports why it cannot.
    }
  }
}
