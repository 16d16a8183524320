import type { Asker, BeginOptions, Coordinator, Revocable } from "@plinth/types";
import type { Dialect } from "./dialect.ts";
import type { Meter } from "./meter.ts";
import type { Statement } from "./statement.ts";
import type { Analyser } from "./statistics.ts";

/** One row's values, in the order of the statement's columns. */
export type RawRow = unknown[];

export interface Connection {
  query(statement: Statement, parameters: readonly unknown[], meter?: Meter): Promise<RawRow[]>;
}

/** Reads outside any transaction, each for its own asker. It sees only what is committed, and never waits for a writer. */
export interface SharedReader extends Connection {
  query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
    asker?: Asker,
  ): Promise<RawRow[]>;
}

/** A connection inside a transaction. */
export interface TransactionConnection extends Connection, Revocable {
  /** Runs a statement that changes a table, where that takes more care than a query. */
  alter?(table: string, statement: Statement): Promise<void>;
  /** Takes back the rights on these tables that the database gives out by itself. */
  protect?(tables: readonly string[]): Promise<void>;
}

/** `reads` are a caller's, and `snapshot` is for a look at the whole store, which may take any time. */
export type Purpose = "write" | "shared write" | "slow write" | "schema" | "reads" | "snapshot";

export type Terms = Pick<BeginOptions, "limitMs" | "asker">;

/** One kind of SQL database: how to talk to it, and how to reach it. */
export interface Database {
  readonly dialect: Dialect;
  readonly reader: SharedReader;
  readonly analyser: Analyser;
  begin(purpose: Purpose, terms?: Terms): Promise<TransactionConnection>;
  coordinator?(): Promise<Coordinator>;
  /** For a disk that only the database can see. It throws while that is full. */
  checkDisk?(): Promise<void>;
  close(): Promise<void>;
}

/** By depth. They are kept, since a statement is prepared once for each object. */
const savepoints: Record<"open" | "release" | "undo", Statement>[] = [];

/** Both databases pick the latest savepoint of a name. With one name for each depth, undoing one also undoes those left open inside it. */
export async function openSavepoint(connection: Connection, depth: number): Promise<Revocable> {
  savepoints[depth] ??= {
    open: { sql: `savepoint step${depth}` },
    release: { sql: `release savepoint step${depth}` },
    undo: { sql: `rollback to savepoint step${depth}` },
  };
  const { open, release, undo } = savepoints[depth];
  await connection.query(open, []);
  return {
    commit: async () => void (await connection.query(release, [])),
    async rollback() {
      await connection.query(undo, []);
      await connection.query(release, []);
    },
  };
}
