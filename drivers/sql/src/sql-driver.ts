import {
  type BeginOptions,
  type Capabilities,
  type Coordinator,
  type Driver,
  msg,
  PlinthError,
  reasonOf,
  type SchemaTransaction,
  SetupError,
  type Transaction,
  UnavailableError,
} from "@plinth/types";
import { WriteBatcher } from "./batching/write-batcher.ts";
import { readTarget } from "./config.ts";
import type { Database, Purpose, SharedReader, Terms } from "./database.ts";
import { SqlSchemaTransaction } from "./schema-transaction.ts";
import { SqlReader } from "./sql-reader.ts";
import type { Statement } from "./statement.ts";
import { Statements } from "./statements.ts";
import { Statistics } from "./statistics.ts";
import type { KnexConfig, Target } from "./target.ts";
import { SqlTransaction } from "./transaction.ts";

const PING: Statement = { sql: "select 1" };

interface Open {
  readonly database: Database;
  readonly statistics: Statistics;
  statements: Statements;
}

/**
 * A driver that keeps records in real tables, on SQLite or PostgreSQL.
 *
 * ```ts
 * new Plinth({ dir, datasources: { default: new SqlDriver("sqlite:data.db") } });
 * ```
 */
export class SqlDriver extends SqlReader implements Driver {
  capabilities: Capabilities;
  readonly description: string;
  readonly path: string | undefined;
  readonly #target: Target;
  readonly #batcher = new WriteBatcher((isShared) =>
    this.#begin(isShared ? "shared write" : "write"),
  );
  #open: Open | undefined;

  /** Takes a `sqlite:` or `postgres://` URL, or a knex config, whose keys are checked here. */
  constructor(config: string | KnexConfig | { client?: unknown; connection?: unknown }) {
    super();
    this.#target = readTarget(config as string | KnexConfig);
    this.description = this.#target.description;
    this.path = this.#target.path;
    this.capabilities = { persistent: true, strict: false, rowLocks: this.#target.hasRowLocks };
  }

  async connect(): Promise<void> {
    if (this.#open) return;
    try {
      const database = await this.#target.open();
      this.#open = {
        database,
        statistics: new Statistics(database.analyser, () => [...this.statements().tables.values()]),
        statements: new Statements(database.dialect, new Map()),
      };
      this.capabilities = {
        ...this.capabilities,
        vectors: database.dialect.distance !== undefined,
      };
    } catch (error) {
      if (error instanceof SetupError) throw error;
      const cause = error instanceof PlinthError ? (error.cause ?? error) : error;
      const mend = this.path
        ? "Check that it is a database, and that it and its folder are writable, with room on their disk."
        : "Check the URL, and that the server runs.";
      throw new SetupError({
        message: `Cannot open ${this.description}: ${reasonOf(cause)}. ${mend}`,
        cause,
      });
    }
  }

  async coordinator(): Promise<Coordinator | undefined> {
    return this.#opened().database.coordinator?.();
  }

  async ping(): Promise<void> {
    await this.connection().query(PING, []);
    await this.#opened().database.checkDisk?.();
  }

  begin(options: BeginOptions = {}): Promise<Transaction> {
    const { slow, sharable, readOnly } = options;
    if (readOnly) return this.#begin("reads", options);
    // With one writer, commits are shared already, and a statement costs no round trip.
    if (sharable && this.capabilities.rowLocks) return this.#batcher.join();
    return this.#begin(slow ? "slow write" : "write", options);
  }

  async beginSchemaChange({
    readOnly = false,
  }: {
    readOnly?: boolean;
  } = {}): Promise<SchemaTransaction> {
    const open = this.#opened();
    const connection = await open.database.begin(readOnly ? "snapshot" : "schema");
    const transaction = new SqlSchemaTransaction(
      connection,
      open.database.dialect,
      (statements) => {
        open.statements = statements;
        open.statistics.checkAfresh();
      },
    );
    try {
      await transaction.readSchema(this.description, readOnly);
    } catch (error) {
      await transaction.rollback();
      throw error;
    }
    return transaction;
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.statistics.stop();
    await open?.database.close();
  }

  protected connection(): SharedReader {
    return this.#opened().database.reader;
  }

  protected statements(): Statements {
    return this.#opened().statements;
  }

  async #begin(purpose: Purpose, terms?: Terms): Promise<SqlTransaction> {
    const open = this.#opened();
    const connection = await open.database.begin(purpose, terms);
    if (purpose !== "reads") open.statistics.checkLater();
    if (purpose !== "slow write") return new SqlTransaction(connection, open.statements);
    const commit = (): Promise<void> => connection.commit().then(() => open.statistics.checkSoon());
    return new SqlTransaction({ ...connection, commit }, open.statements);
  }

  #opened(): Open {
    if (!this.#open) throw new UnavailableError(msg`The database is closed.`);
    return this.#open;
  }
}
