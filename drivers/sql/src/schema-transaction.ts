import {
  checkStorageFormat,
  INTERNAL_PREFIX,
  type Json,
  type SchemaTransaction,
  SetupError,
  STORAGE_FORMAT,
  type Table,
  withColumnMoved,
} from "@plinth/types";
import { compileFill } from "./compile/write.ts";
import type { TransactionConnection } from "./database.ts";
import { planDdl } from "./ddl.ts";
import type { Dialect } from "./dialect.ts";
import { SCHEMA } from "./schema-table.ts";
import { Statements } from "./statements.ts";
import { SqlTransaction } from "./transaction.ts";

/** A transaction that may also create and change tables, and records their definitions. */
export class SqlSchemaTransaction extends SqlTransaction implements SchemaTransaction {
  readonly #tables = new Map<string, Table>();
  readonly #onCommit: (statements: Statements) => void;

  constructor(
    connection: TransactionConnection,
    dialect: Dialect,
    onCommit: (statements: Statements) => void,
  ) {
    super(connection, new Statements(dialect, new Map([[SCHEMA.name, SCHEMA]])));
    this.#onCommit = onCommit;
  }

  get tables(): ReadonlyMap<string, Table> {
    return this.#tables;
  }

  async readSchema(store: string, isReadOnly: boolean): Promise<void> {
    if (!(await this.#exists(SCHEMA))) {
      if (isReadOnly) return;
      await this.#alter(undefined, SCHEMA);
    }
    const rows = await this.read({ table: SCHEMA.name, columns: ["id", "format", "definition"] });
    for (const { id, format, definition } of rows) {
      checkStorageFormat(format, store);
      this.#tables.set(id, definition as unknown as Table);
    }
    this.#recompile();
  }

  async define(table: Table): Promise<void> {
    const before = this.#tables.get(table.name);
    if (!before) await this.#requireFree(table);
    await this.#alter(before, table);
    await this.#record(before, table);
  }

  async renameTable(name: string, to: string): Promise<void> {
    const before = this.#table(name);
    const after = { ...before, name: to };
    if (name.toLowerCase() === to.toLowerCase()) {
      // SQLite takes the two for one name.
      await this.renameTable(name, `${INTERNAL_PREFIX}renaming`);
      return this.renameTable(`${INTERNAL_PREFIX}renaming`, to);
    }
    await this.#requireFree(after);
    await this.#run("alter table ?? rename to ??", name, to);
    await this.#record(before, after);
  }

  async dropTable(name: string): Promise<void> {
    await this.#run("drop table ??", name);
    await this.#record(this.#table(name), undefined);
  }

  async renameColumn(table: string, column: string, to: string): Promise<void> {
    await this.#run("alter table ?? rename column ?? to ??", table, column, to);
    await this.#record(this.#table(table), withColumnMoved(this.#table(table), column, to));
  }

  async dropColumn(table: string, column: string): Promise<void> {
    await this.#run("alter table ?? drop column ??", table, column);
    await this.#record(this.#table(table), withColumnMoved(this.#table(table), column, undefined));
  }

  async fill(table: string, column: string, value: Json): Promise<void> {
    const statement = this.current.forWrite("fill", table, [column], (build, target) =>
      compileFill(build, target, column),
    );
    await this.write(table, statement, [value]);
  }

  override async commit(): Promise<void> {
    const { name } = this.current.dialect;
    await this.connection().protect?.([SCHEMA.name, ...this.#tables.keys()].map(name));
    await super.commit();
    this.#onCommit(this.current);
  }

  #table(name: string): Table {
    const table = this.#tables.get(name);
    if (!table) throw new Error(`The table ${name} is not defined.`);
    return table;
  }

  async #record(before: Table | undefined, after: Table | undefined): Promise<void> {
    if (before) {
      await this.delete(SCHEMA.name, before.name);
      this.#tables.delete(before.name);
    }
    if (after) {
      await this.insert(SCHEMA.name, {
        id: after.name,
        format: STORAGE_FORMAT,
        definition: after as unknown as Json,
      });
      this.#tables.set(after.name, after);
    }
    this.#recompile();
  }

  async #requireFree(table: Table): Promise<void> {
    if (!(await this.#exists(table))) return;
    throw new SetupError(
      `The database already has a table \`${table.name}\` that Plinth did not make under this name. Give the object another \`table_name\`, or use another database.`,
    );
  }

  /** The first `??` stands for the table, and each other for one of the names. */
  async #run(template: string, table: string, ...names: string[]): Promise<void> {
    const { knex, name } = this.current.dialect;
    await this.#send(table, knex.raw(template, [table, ...names].map(name)).toQuery());
  }

  async #send(table: string, sql: string): Promise<void> {
    const [connection, statement] = [this.connection(), { sql, once: true }];
    if (connection.alter) await connection.alter(this.current.dialect.name(table), statement);
    else await connection.query(statement, []);
  }

  #recompile(): void {
    const tables = new Map([[SCHEMA.name, SCHEMA], ...this.#tables]);
    this.current = new Statements(this.current.dialect, tables);
  }

  async #exists(table: Table): Promise<boolean> {
    const { dialect } = this.current;
    const rows = await this.connection().query(dialect.findTable, [dialect.name(table.name)]);
    return rows.length > 0;
  }

  async #alter(before: Table | undefined, after: Table): Promise<void> {
    for (const sql of planDdl(this.current.dialect, before, after))
      await this.#send(after.name, sql);
  }
}
