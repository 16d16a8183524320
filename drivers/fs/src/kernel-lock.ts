import { createRequire } from "node:module";
import { codeOf } from "@plinth/types";
import type BetterSqlite3 from "better-sqlite3";

/*
 * A lock on a file that the kernel keeps: every container sees it, and it ends with its process.
 * Node has no call for one, so SQLite takes it, on a file that stays empty.
 */

/** Long enough for another process to finish looking at the file. */
const WAIT_MS = 1_000;

function open(path: string, options: BetterSqlite3.Options): BetterSqlite3.Database {
  // The SQL driver says why each Node needs its own version.
  const suffix = Number.parseInt(process.versions.node, 10) < 22 ? "" : "-13";
  const Database: typeof BetterSqlite3 = createRequire(import.meta.url)(`better-sqlite3${suffix}`);
  return new Database(path, { ...options, fileMustExist: true });
}

/** Only Linux hides processes from each other. */
const IS_NEEDED = process.platform === "linux";

/** Gives the way to unlock. It locks nothing if the addon is not built, or the file system has no locks. */
export function lockFile(path: string): () => void {
  let database: BetterSqlite3.Database | undefined;
  try {
    if (IS_NEEDED) database = open(path, { timeout: WAIT_MS });
    database?.exec("pragma journal_mode = memory; begin exclusive");
  } catch {
    // JSON files must work without SQLite, and the process id still guards them.
  }
  return () => database?.close();
}

export function isFileLocked(path: string): boolean {
  let database: BetterSqlite3.Database | undefined;
  try {
    if (IS_NEEDED) database = open(path, { timeout: 0, readonly: true });
    database?.pragma("schema_version");
    return false;
  } catch (error) {
    return codeOf(error) === "SQLITE_BUSY";
  } finally {
    database?.close();
  }
}
