import type { Revocable } from "@plinth/types";
import type { Dialect } from "./dialect.ts";

/** SQL text. A connection prepares it once for as long as this object lives. */
export interface Statement {
  readonly sql: string;
  /** It runs once, so preparing it would only fill the cache. */
  readonly once?: boolean;
}

/** One row's values, in the order of the statement's columns. */
export type RawRow = unknown[];

export interface Connection {
  query(statement: Statement, parameters: readonly unknown[]): Promise<RawRow[]>;
}

/** A connection inside a transaction. */
export interface Session extends Connection, Revocable {}

/** One kind of SQL database: how to talk to it, and how to reach it. */
export interface Database {
  readonly dialect: Dialect;
  /** Sees only what is committed, and never waits for a writer. */
  readonly reader: Connection;
  begin(purpose: "write" | "slow write" | "schema"): Promise<Session>;
  close(): Promise<void>;
}

const SAVEPOINT: Statement = { sql: "savepoint step" };
const RELEASE: Statement = { sql: "release savepoint step" };
const ROLL_BACK: Statement = { sql: "rollback to savepoint step" };

/** One name serves for all, because both databases pick the latest savepoint of a name. */
export async function openSavepoint(connection: Connection): Promise<Revocable> {
  await connection.query(SAVEPOINT, []);
  return {
    commit: async () => void (await connection.query(RELEASE, [])),
    rollback: async () => {
      await connection.query(ROLL_BACK, []);
      await connection.query(RELEASE, []);
    },
  };
}
