import { appendFileSync, chmodSync, mkdirSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { GroupCommit, type SingleWriter } from "@plinth/driver-group-commit";
import { reasonOf, UnavailableError } from "@plinth/types";
import {
  type Connection,
  type Database,
  openSavepoint,
  type TransactionConnection,
} from "../database.ts";
import type { Statement } from "../statement.ts";
import { IN_MEMORY, isBusy, type SqliteClient, type SqliteConnection } from "./client.ts";
import { sqliteDialect } from "./dialect.ts";

const BEGIN: Statement = { sql: "begin immediate" };
const COMMIT: Statement = { sql: "commit" };
const ROLLBACK: Statement = { sql: "rollback" };

const WRITER_PRAGMAS = [
  "busy_timeout = 0",
  "journal_mode = wal",
  "synchronous = full",
  // On macOS, a plain fsync leaves the data in the drive's cache.
  "fullfsync = on",
  // Or the log would stay as large as the largest import.
  "journal_size_limit = 67108864",
];
const READER_PRAGMAS = ["busy_timeout = 1000", "query_only = true"];

const BUSY_PAUSE_MS = 5;
const LONGEST_WAIT_MS = 30_000;

/** Waits for another process's write. SQLite's own waiting would block the event loop. */
async function whenFree(connection: Connection, statement: Statement): Promise<void> {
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

async function connect(
  path: string,
  client: SqliteClient,
  pragmas: string[],
): Promise<SqliteConnection> {
  const library = await (client === "sqlite3"
    ? import("./sqlite3.ts")
    : import("./better-sqlite3.ts"));
  const connection = await library.connect(path);
  try {
    for (const pragma of pragmas) await whenFree(connection, { sql: `pragma ${pragma}` });
  } catch (error) {
    await connection.close();
    throw error;
  }
  return connection;
}

/**
 * After a full disk SQLite may undo the whole transaction, so that its savepoints are gone. The
 * other writers in it are then told of the disk, and not of a savepoint.
 */
function keepingTheCause(connection: Connection): Connection {
  let trouble: UnavailableError | undefined;
  return {
    query: (...call) =>
      connection.query(...call).catch((error) => {
        if (error instanceof UnavailableError) trouble = error;
        throw trouble && reasonOf(error).includes("no such savepoint") ? trouble : error;
      }),
  };
}

function singleWriter(connection: Connection): SingleWriter {
  return {
    async begin() {
      await whenFree(connection, BEGIN);
      return {
        commit: async () => void (await connection.query(COMMIT, [])),
        // After a full disk SQLite has rolled back by itself, and refuses to do it again.
        rollback: async () => void (await connection.query(ROLLBACK, []).catch(() => {})),
      };
    },
    savepoint: () => openSavepoint(connection, 0),
  };
}

async function openSnapshot(path: string, client: SqliteClient): Promise<TransactionConnection> {
  const { query, close } = await connect(path, client, READER_PRAGMAS);
  await query({ sql: "begin" }, []);
  return { query, commit: close, rollback: close };
}

/**
 * SQLite would make the file readable to all. It gives `-wal` and `-shm` the file's own mode.
 * A file that is there is not opened, since closing it would drop this process's locks on it.
 */
function createPrivately(path: string): void {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    appendFileSync(path, "", { mode: 0o600 });
  } else if (found.isFile() && found.size === 0 && found.uid === process.getuid?.()) {
    chmodSync(path, 0o600);
  }
}

/** One connection writes and another reads, so that reads see only what is committed. */
export async function openSqlite(filename: string, client: SqliteClient): Promise<Database> {
  // Two connections cannot share a database in memory, so a temporary file stands in for one.
  const scratch = filename === IN_MEMORY ? await mkdtemp(join(tmpdir(), "plinth-")) : undefined;
  const path = scratch ? join(scratch, "data.db") : filename;
  createPrivately(path);

  const writer = await connect(path, client, WRITER_PRAGMAS);
  const reader = await connect(path, client, READER_PRAGMAS);
  const writing = keepingTheCause(writer);
  const queue = new GroupCommit(singleWriter(writing));
  return {
    dialect: sqliteDialect(client),
    reader,
    async begin(purpose) {
      if (purpose === "snapshot") return openSnapshot(path, client);
      const { commit, rollback } = await queue.turn(purpose !== "write");
      return { query: writing.query, commit, rollback };
    },
    async close() {
      await queue.close();
      await reader.close();
      await writer.close();
      if (scratch) await rm(scratch, { recursive: true, force: true });
    },
  };
}
