import { codeOf, msg, type Text, UnavailableError } from "@plinth/types";
import type { RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";

export const IN_MEMORY = ":memory:";

export type SqliteClient = "better-sqlite3" | "sqlite3";

/** A `Stop`, which a connection on the main thread also tells the size of the statement's next step. */
export type StopBefore = (size?: number) => Error | undefined;

/** One connection, through either client library. */
export interface SqliteConnection {
  query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
    stop?: StopBefore,
  ): Promise<RawRow[]>;
  close(): Promise<void>;
}

/** Gives a function that runs the work handed to it one piece after another. */
export function inOrder(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}

const BUSY = /^SQLITE_BUSY/;
const UNAVAILABLE = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN|NOMEM|CORRUPT)/;

function describeTrouble(code: string): Text {
  if (BUSY.test(code))
    return msg`Another program has the database locked for writing. Try again when it has finished.`;
  if (code === "SQLITE_FULL") return msg`The database's disk is full. Make room on it.`;
  // A quota that is used up is reported in this way too.
  if (code.startsWith("SQLITE_IOERR"))
    return msg`The database's disk cannot be read or written. Check that it works and has room.`;
  return msg`The database is not available. Try again shortly.`;
}

/** Turns trouble with the file or the disk into a 503, and leaves other errors as they are. */
export function translateError(cause: unknown): unknown {
  const code = codeOf(cause) ?? "";
  return UNAVAILABLE.test(code)
    ? new UnavailableError({ message: describeTrouble(code), cause })
    : cause;
}

export function isBusy(error: unknown): boolean {
  return error instanceof UnavailableError && BUSY.test(codeOf(error.cause) ?? "");
}
