import { availableParallelism } from "node:os";
import { FairQueue, msg, type Stop, UnavailableError } from "@plinth/types";
import type { SqliteClient, SqliteConnection } from "./client.ts";

const IDLE_MS = 10_000;

const PLACES: Readonly<Record<SqliteClient, readonly [all: number, share: number]>> = {
  "better-sqlite3": availableParallelism() < 8 ? [4, 2] : [8, 4],
  // It runs on Node's four threads for files, and the writer needs one of them.
  sqlite3: [3, 1],
};

/** A connection that is lent out until `release` is called. */
export interface Loan {
  readonly connection: SqliteConnection;
  release(isBroken?: boolean): void;
}

/** The connections for long reads, which run beside the main thread. Each opens when it is needed, and closes when idle. */
export class SideReaders {
  readonly #open: () => Promise<SqliteConnection>;
  readonly #queue: FairQueue;
  readonly #idle = new Map<SqliteConnection, NodeJS.Timeout>();
  /** Loans and closings that are under way. */
  readonly #pending = new Set<Promise<unknown>>();
  /** It goes up whenever the connections so far must not be used again. */
  #generation = 0;
  #isClosed = false;

  constructor(client: SqliteClient, open: () => Promise<SqliteConnection>) {
    this.#open = open;
    this.#queue = new FairQueue(...PLACES[client]);
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Waits for the caller's turn. */
  async borrow(caller: string | undefined, stop: Stop): Promise<Loan> {
    const leave = await this.#queue.enter(caller, stop);
    return this.borrowAtOnce(leave);
  }

  /** Without a turn, for the one writer, whom all others wait for. */
  async borrowAtOnce(onRelease?: () => void): Promise<Loan> {
    const generation = this.#generation;
    let end = (): void => {};
    this.#track(new Promise<void>((resolve) => (end = resolve)).then(onRelease));
    try {
      const connection = await this.#take();
      const release = (isBroken = false): void => {
        if (isBroken || generation !== this.#generation) this.#discard(connection);
        else this.#keep(connection);
        end();
      };
      return { connection, release };
    } catch (error) {
      end();
      throw error;
    }
  }

  /** From now on, only new connections are lent. */
  renew(): void {
    this.#generation++;
    for (const connection of this.#idle.keys()) this.#discard(connection);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.renew();
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }

  async #take(): Promise<SqliteConnection> {
    if (this.#isClosed) throw new UnavailableError(msg`The database is closed.`);
    // The one that was used last, so that the others get to close.
    const connection = [...this.#idle.keys()].at(-1);
    if (!connection) return this.#open();
    this.#forget(connection);
    return connection;
  }

  #keep(connection: SqliteConnection): void {
    this.#idle.set(connection, setTimeout(() => this.#discard(connection), IDLE_MS).unref());
  }

  #forget(connection: SqliteConnection): void {
    clearTimeout(this.#idle.get(connection));
    this.#idle.delete(connection);
  }

  #discard(connection: SqliteConnection): void {
    this.#forget(connection);
    this.#track(connection.close().catch(() => {}));
  }

  #track(work: Promise<unknown>): void {
    this.#pending.add(work);
    void work.then(() => this.#pending.delete(work));
  }
}
