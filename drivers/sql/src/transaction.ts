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
import type { Insert } from "./batching/batch-member.ts";
import type { Compiled } from "./compile/compilation.ts";
import {
  cellsOf,
  compileAdvance,
  compileDelete,
  compileInsert,
  compileInsertAll,
  compileUpdate,
  TARGET,
} from "./compile/write.ts";
import { openSavepoint, type RawRow, type TransactionConnection } from "./database.ts";
import { SCHEMA } from "./schema-table.ts";
import { SqlReader } from "./sql-reader.ts";
import type { Statements } from "./statements.ts";

/** A transaction on one SQL connection. */
export class SqlTransaction extends SqlReader implements Transaction {
  #connection: TransactionConnection | undefined;
  /** How many savepoints are open. */
  #depth = 0;
  protected current: Statements;

  constructor(connection: TransactionConnection, statements: Statements) {
    super();
    this.#connection = connection;
    this.current = statements;
  }

  async insert(table: string, row: Row): Promise<void> {
    const columns = Object.keys(row);
    const statement = this.current.forWrite("insert", table, columns, (build, target) =>
      compileInsert(build, target, columns),
    );
    await this.write(table, statement, Object.values(row));
  }

  /** Rows of one table with the same columns go in one statement. */
  async insertAll(inserts: readonly Insert[]): Promise<void> {
    const groups = new Map<string, { table: string; columns: string[]; rows: Row[] }>();
    for (const { table, row } of inserts) {
      const columns = Object.keys(row);
      const key = `${table} ${columns}`;
      const group = groups.get(key) ?? { table, columns, rows: [] };
      group.rows.push(row);
      groups.set(key, group);
    }
    for (const { table, columns, rows } of groups.values()) {
      const statement = this.current.forWrite(
        "insert",
        table,
        cellsOf(rows.length, columns),
        (build, target) => compileInsertAll(build, target, columns, rows.length),
      );
      await this.write(table, statement, rows.flatMap(Object.values));
    }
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
    const connection = this.connection();
    this.#connection = undefined;
    await connection.commit();
  }

  async rollback(): Promise<void> {
    const connection = this.#connection;
    this.#connection = undefined;
    await connection?.rollback();
  }

  protected connection(): TransactionConnection {
    if (!this.#connection) throw new TransactionEndedError();
    return this.#connection;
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
}
