import { open, realpath } from "node:fs/promises";
import { msg, UnavailableError } from "@plinth/types";
import type { Connection } from "../database.ts";
import type { SqliteConnection } from "./client.ts";

/** SQLite's own default. */
const CHECKPOINT_PAGES = 1_000;

function refuse(cause: unknown): never {
  const message = msg`The database's disk cannot be read or written. Check that it works and has room.`;
  throw new UnavailableError({ message, cause });
}

/** SQLite keeps its locks on other files, so closing this one drops none. */
async function syncLog(path: string): Promise<void> {
  const log = await realpath(path)
    .then((real) => open(`${real}-wal`, "r+"))
    .catch(() => undefined);
  // The system reports a failed write only once, so the commit's own sync might not.
  await log
    ?.datasync()
    .catch(refuse)
    .finally(() => log.close());
}

async function checkpoint(connectAside: () => Promise<SqliteConnection>): Promise<void> {
  const connection = await connectAside();
  await connection
    .query({ sql: "pragma wal_checkpoint(truncate)" }, [])
    .finally(() => connection.close());
}

/**
 * A commit syncs the log, and then copies it into the database. After an import, that would hold the main thread
 * for seconds. So the log is synced beforehand, and another thread does the copying.
 */
export async function commitLarge(
  writer: Connection,
  path: string,
  connectAside: () => Promise<SqliteConnection>,
): Promise<void> {
  const run = (sql: string): Promise<unknown> => writer.query({ sql }, []);
  await syncLog(path);
  await run("pragma wal_autocheckpoint = 0");
  try {
    await run("commit");
    // The work is durable by now. If the copying fails, a later commit does it.
    await checkpoint(connectAside).catch(() => {});
  } finally {
    await run(`pragma wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
  }
}
