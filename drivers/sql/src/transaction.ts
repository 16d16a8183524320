import {
  COUNTERS,
  DuplicateError,
  idIs,
  type Json,
  type Revocable,
  type Row,
  type Table,
  type Transaction,
  TransactionEndedError,
  type Values,
} from "@plinth/types";
import { mergeWrites, type RowWrite } from "./batching/merged-writes.ts";
import type { Compiled } from "./compile/compilation.ts";
import {
  compileAdvance,
  compileDelete,
  compileInsert,
  compileUpdate,
  TARGET,
} from "./compile/write.ts";
import { openSavepoint, type RawRow, type TransactionConnection } from "./database.ts";
import { SCHEMA } from "./schema-table.ts";
import { SqlReader } from "./sql-reader.ts";
import type { Statements } from "./statements.ts";

/** So that sending them is no long stretch for a store that never waits. */
const MOST_HELD = 64;

/** A transaction on one SQL connection. */
export class SqlTransaction extends SqlReader implements Transaction {
  #connection: TransactionConnection | undefined;
  /** How many savepoints are open. */
  #depth = 0;
  /** While inserts are gathered, those that have not been sent. */
  #held: RowWrite[] | undefined;
  #onEnd: (() => void) | undefined;
  protected current: Statements;

  constructor(connection: TransactionConnection, statements: Statements) {
    super();
    this.#connection = connection;
    this.current = statements;
  }

  async insert(table: string, row: Row): Promise<void> {
    if (this.#held) {
      const count = this.#held.push({ table, values: { ...row } });
      return count < MOST_HELD ? undefined : this.writeAll(this.#held.splice(0));
    }
    const columns = Object.keys(row);
    const statement = this.current.forWrite("insert", table, columns, (build, target) =>
      compileInsert(build, target, columns),
    );
    await this.write(table, statement, Object.values(row));
  }

  async gatherInserts(work: () => Promise<void>): Promise<void> {
    const held: RowWrite[] = [];
    this.#held = held;
    try {
      await work();
      await this.writeAll(held.splice(0));
    } finally {
      this.#held = undefined;
    }
  }

  /** Rows of one table with the same columns share a statement. */
  async writeAll(writes: readonly RowWrite[]): Promise<void> {
    for (const { table, statement, values } of mergeWrites(this.current, writes))
      await this.write(table, statement, values);
  }

  async update(table: string, id: string, changes: Values, project?: string): Promise<void> {
    const columns = Object.keys(changes);
    const statement = this.current.forWrite(
      "update",
      table,
      [...TARGET, ...columns],
      (build, target) => compileUpdate(build, target, columns),
    );
    await this.write(table, statement, [id, project ?? null, ...Object.values(changes)]);
  }

  updateAll(table: string, changes: ReadonlyMap<string, Values>, project?: string): Promise<void> {
    return this.writeAll(Array.from(changes, ([id, values]) => ({ table, id, values, project })));
  }

  async delete(table: string, id: string, project?: string): Promise<void> {
    const statement = this.current.forWrite("delete", table, TARGET, compileDelete);
    await this.write(table, statement, [id, project ?? null]);
  }

  async advance(counter: string, by: number, atLeast: number): Promise<number> {
    const values = { id: counter, first: Math.max(by, atLeast), by, atLeast };
    const statement = this.current.forWrite(
      "advance",
      COUNTERS.name,
      Object.keys(values),
      compileAdvance,
    );
    const rows = await this.write(COUNTERS.name, statement, Object.values(values));
    return Number(rows[0]?.[0]);
  }

  async hasNewColumns(table: string): Promise<boolean> {
    const [row] = await this.read({
      table: SCHEMA.name,
      columns: ["id", "definition"],
      where: idIs(table),
    });
    const known = new Set(this.current.tables.get(table)?.columns.map(({ name }) => name));
    const recorded = row?.definition as unknown as Table | undefined;
    return recorded?.columns.some(({ name }) => !known.has(name)) ?? false;
  }

  async savepoint(): Promise<Revocable> {
    const outer = this.#depth++;
    const savepoint = await openSavepoint(
      { query: (...call) => this.connection().query(...call) },
      outer + 1,
    );
    const close = (end: () => Promise<void>): Promise<void> => {
      this.#depth = outer;
      return end();
    };
    return {
      commit: () => close(savepoint.commit),
      // If part of the work cannot be undone, none of it may be kept.
      rollback: () => close(savepoint.rollback).catch(() => this.rollback()),
    };
  }

  async commit(): Promise<void> {
    const connection = this.#open();
    this.#connection = undefined;
    await connection.commit().finally(this.#onEnd);
  }

  async rollback(): Promise<void> {
    const connection = this.#connection;
    this.#connection = undefined;
    await connection?.rollback().finally(this.#onEnd);
  }

  /** For the one who began it on another's behalf. */
  whenEnded(listener: () => void): void {
    this.#onEnd = listener;
  }

  /** A statement comes after the inserts that were held back, unless it only reads other tables. */
  protected connection(): TransactionConnection {
    const [connection, held] = [this.#open(), this.#held];
    if (!held?.length) return connection;
    return {
      ...connection,
      query: async (statement, ...rest) => {
        const { reads } = statement;
        if (held.some(({ table }) => reads?.has(table) ?? true))
          await this.writeAll(held.splice(0));
        return this.#open().query(statement, ...rest);
      },
    };
  }

  protected statements(): Statements {
    return this.current;
  }

  protected async write(name: string, statement: Compiled, values: Json[]): Promise<RawRow[]> {
    try {
      return await this.connection().query(statement, statement.bind(values));
    } catch (error) {
      const table = this.current.tables.get(name);
      const columns = table && this.current.dialect.duplicateColumns(error, table);
      throw columns ? new DuplicateError(columns) : error;
    }
  }

  #open(): TransactionConnection {
    if (!this.#connection) throw new TransactionEndedError();
    return this.#connection;
  }
}
