import { codeOf, DeadlockError, InvalidRequestError, msg, UnavailableError } from "@plinth/types";
import pg from "pg";

/** By SQLSTATE: connection, read-only, idle too long, authorisation, no such database, resources, shutdown, I/O. */
const UNAVAILABLE = /^(08|25006|25P03|28|3D|53|57|58)/;
const COLLISIONS = ["40P01", "40001"];
const OUT_OF_RANGE = "22003";
const TOO_BIG = "54000";
const DISK_FULL = "53100";
const TOO_MANY_CONNECTIONS = "53300";

/** An error that the server did not send came from the connection. */
export function isConnectionLost(error: unknown): boolean {
  return !(error instanceof pg.DatabaseError) || /^(08|25P03|57P)/.test(error.code ?? "");
}

/** The limit may be the role's, the database's or the server's. */
export function isOutOfConnections(error: unknown): boolean {
  return codeOf(error) === TOO_MANY_CONNECTIONS;
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof UnavailableError && codeOf(error.cause) === DISK_FULL;
}

export function translateError(cause: unknown): unknown {
  const code = cause instanceof pg.DatabaseError ? (cause.code ?? "") : undefined;
  if (code === DISK_FULL)
    return new UnavailableError({
      message: msg`The database's disk is full. Make room on it.`,
      cause,
    });
  if (code === TOO_MANY_CONNECTIONS) {
    const message = msg`The database allows no more connections. Raise its limit, or lower \`pool\` in the URL of each process.`;
    return new UnavailableError({ message, cause });
  }
  if (code === undefined || UNAVAILABLE.test(code)) {
    const message = msg`The database is not available. Try again shortly.`;
    return new UnavailableError({ message, cause });
  }
  if (COLLISIONS.includes(code)) return new DeadlockError(cause);
  if (code === OUT_OF_RANGE) {
    return new InvalidRequestError({ message: msg`The result is too large for a number.`, cause });
  }
  if (code === TOO_BIG) {
    return new InvalidRequestError({
      message: msg`The record is too large for a row in PostgreSQL. Move some of its fields to another object.`,
      cause,
    });
  }
  return cause;
}
