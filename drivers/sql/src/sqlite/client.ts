import { codeOf, msg, UnavailableError } from "@plinth/types";
import type { Connection } from "../database.ts";

export const IN_MEMORY = ":memory:";

export type SqliteClient = "better-sqlite3" | "sqlite3";

/** One connection, through either client library. */
export interface SqliteConnection extends Connection {
  close(): Promise<void>;
}

const BUSY = /^SQLITE_BUSY/;
const UNAVAILABLE = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN|NOMEM|CORRUPT)/;

/** Turns trouble with the file or the disk into a 503, and leaves other errors as they are. */
export function translateError(cause: unknown): unknown {
  if (!UNAVAILABLE.test(codeOf(cause) ?? "")) return cause;
  const message = BUSY.test(codeOf(cause) ?? "")
    ? msg`Another program has the database locked for writing. Try again when it has finished.`
    : msg`The database is not available. Try again shortly.`;
  return new UnavailableError({ message, cause });
}

export function isBusy(error: unknown): boolean {
  return error instanceof UnavailableError && BUSY.test(codeOf(error.cause) ?? "");
}
