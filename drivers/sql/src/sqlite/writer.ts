import { setTimeout } from "node:timers/promises";
import { GroupCommit, type SingleWriter } from "@plinth/driver-group-commit";
import { type Asker, reasonOf, stopFor, UnavailableError } from "@plinth/types";
import {
  type Connection,
  openSavepoint,
  type Purpose,
  type RawRow,
  type TransactionConnection,
} from "../database.ts";
import type { Statement } from "../statement.ts";
import { isBusy, type SqliteConnection } from "./client.ts";
import type { Read, ReadRouter } from "./read-router.ts";

const BEGIN: Statement = { sql: "begin immediate" };
const COMMIT: Statement = { sql: "commit" };
const ROLLBACK: Statement = { sql: "rollback" };
const CHANGES: Statement = { sql: "select total_changes()", hasOneColumn: true };

const BUSY_PAUSE_MS = 5;
const LONGEST_WAIT_MS = 30_000;
const MANY_CHANGES = 20_000;

/** Waits for another process's write. SQLite's own waiting would block the event loop. */
export async function whenFree(connection: Connection, statement: Statement): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      await connection.query(statement, []);
      return;
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
      await setTimeout(BUSY_PAUSE_MS);
    }
  }
}

/**
 * After a full disk SQLite may undo the whole transaction, so that its savepoints are gone. The
 * other writers in it are then told of the disk, and not of a savepoint.
 */
function keepingTheCause(connection: SqliteConnection): SqliteConnection["query"] {
  let trouble: UnavailableError | undefined;
  return (...call) =>
    connection.query(...call).catch((error) => {
      if (error instanceof UnavailableError) trouble = error;
      throw trouble && reasonOf(error).includes("no such savepoint") ? trouble : error;
    });
}

type Commit = (writer: Connection) => Promise<void>;

/** The one connection that writes, and the queue for it. */
export class Writer {
  readonly #query: SqliteConnection["query"];
  readonly #router: ReadRouter;
  readonly #commitLarge: Commit;
  readonly #queue = new GroupCommit(this.#asSingleWriter());
  /** The connection's count of changed rows, as it stood when the open transaction began. */
  #changesBefore: unknown;

  constructor(connection: SqliteConnection, router: ReadRouter, commitLarge: Commit) {
    this.#commitLarge = commitLarge;
    this.#query = keepingTheCause(connection);
    this.#router = router;
  }

  async begin(purpose: Purpose, asker?: Asker): Promise<TransactionConnection> {
    const { commit, rollback } = await this.#queue.turn(purpose !== "write", asker?.key);
    // A change of the tables is not among the changes that SQLite counts.
    if (purpose === "schema") return { query: this.#query, commit, rollback };
    const query: Connection["query"] = (statement, parameters, meter) =>
      statement.mayRunLong
        ? this.#readLong([statement, parameters, meter], asker)
        : this.#query(statement, parameters, meter);
    return { query, commit, rollback };
  }

  /** Waits for those who came before. */
  close(): Promise<void> {
    return this.#queue.close();
  }

  /** Until the transaction has written, any connection sees what it does, and the read can leave the main thread. */
  async #readLong(read: Read, asker: Asker | undefined): Promise<RawRow[]> {
    const [statement, parameters, meter] = read;
    return (await this.#countChanges()) === this.#changesBefore
      ? this.#router.queryForWriter(read, asker)
      : this.#query(statement, parameters, meter, asker && stopFor(asker));
  }

  async #countChanges(): Promise<unknown> {
    return (await this.#query(CHANGES, []))[0]?.[0];
  }

  #asSingleWriter(): SingleWriter {
    const connection: Connection = { query: (...call) => this.#query(...call) };
    return {
      begin: async () => {
        this.#changesBefore = await this.#countChanges();
        await whenFree(connection, BEGIN);
        return {
          commit: async () => {
            const changes = Number(await this.#countChanges()) - Number(this.#changesBefore);
            if (changes > MANY_CHANGES) await this.#commitLarge(connection);
            else await connection.query(COMMIT, []);
          },
          // After a full disk SQLite has rolled back by itself, and refuses to do it again.
          rollback: async () => void (await connection.query(ROLLBACK, []).catch(() => {})),
        };
      },
      savepoint: () => openSavepoint(connection, 0),
    };
  }
}
