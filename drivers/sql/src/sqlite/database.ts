import { appendFileSync, chmodSync, mkdirSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Database, TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import { sqliteAnalyser } from "./analyser.ts";
import { IN_MEMORY, type SqliteClient, type SqliteConnection } from "./client.ts";
import { sqliteDialect } from "./dialect.ts";
import { commitLarge } from "./large-commit.ts";
import { ReadRouter } from "./read-router.ts";
import { SideReaders } from "./side-readers.ts";
import { Writer, whenFree } from "./writer.ts";

const WRITER_PRAGMAS = [
  "busy_timeout = 0",
  "journal_mode = wal",
  "synchronous = full",
  // On macOS, a plain fsync leaves the data in the drive's cache.
  "fullfsync = on",
  // Or the log would stay as large as the largest import.
  "journal_size_limit = 67108864",
  // Statistics come from a sample, so that taking them never holds up requests.
  "analysis_limit = 2000",
];
const READER_PRAGMAS = ["busy_timeout = 1000", "query_only = true"];
/** A sort works in pieces of the cache's size. With better-sqlite3's 16 MB, grouping a million rows takes twice as long. */
const SIDE_READER_PRAGMAS = [...READER_PRAGMAS, "cache_size = -2000"];
const CHECKPOINT_PRAGMAS = [...WRITER_PRAGMAS, "busy_timeout = 1000"];

/** It reads the schema again, and with that the statistics. */
const RELOAD: Statement = { sql: "pragma writable_schema = reset" };

type Place = "main" | "side";

function loadClient(
  client: SqliteClient,
  place: Place,
): Promise<{ connect(path: string): Promise<SqliteConnection> }> {
  if (client === "sqlite3") return import("./sqlite3.ts");
  return place === "main" ? import("./better-sqlite3.ts") : import("./thread.ts");
}

async function connect(
  path: string,
  client: SqliteClient,
  pragmas: string[],
  place: Place = "main",
): Promise<SqliteConnection> {
  const connection = await (await loadClient(client, place)).connect(path);
  try {
    for (const pragma of pragmas) await whenFree(connection, { sql: `pragma ${pragma}` });
  } catch (error) {
    await connection.close();
    throw error;
  }
  return connection;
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

/** One connection writes and others read, so that reads see only what is committed. */
export async function openSqlite(filename: string, client: SqliteClient): Promise<Database> {
  // Two connections cannot share a database in memory, so a temporary file stands in for one.
  const scratch = filename === IN_MEMORY ? await mkdtemp(join(tmpdir(), "plinth-")) : undefined;
  const path = scratch ? join(scratch, "data.db") : filename;
  createPrivately(path);

  const writer = await connect(path, client, WRITER_PRAGMAS);
  const reader = await connect(path, client, READER_PRAGMAS);
  const side = new SideReaders(client, () => connect(path, client, SIDE_READER_PRAGMAS, "side"));
  const router = new ReadRouter(reader, side, client === "better-sqlite3");
  const writing = new Writer(writer, router, (connection) =>
    commitLarge(connection, path, () => connect(path, client, CHECKPOINT_PRAGMAS, "side")),
  );
  return {
    dialect: sqliteDialect(client),
    reader: router,
    analyser: sqliteAnalyser({
      reader,
      begin: () => writing.begin("slow write"),
      async reloadConnections() {
        side.renew();
        for (const connection of [reader, writer]) await connection.query(RELOAD, []);
      },
    }),
    begin(purpose, { asker } = {}) {
      if (purpose === "snapshot") return openSnapshot(path, client);
      return purpose === "reads" ? router.snapshot(asker) : writing.begin(purpose, asker);
    },
    async close() {
      await writing.close();
      await side.close();
      await reader.close();
      await writer.close();
      if (scratch) await rm(scratch, { recursive: true, force: true });
    },
  };
}
