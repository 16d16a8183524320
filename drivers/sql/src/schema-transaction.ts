import {
  checkStorageFormat,
  INTERNAL_PREFIX,
  type Json,
  type SchemaTransaction,
  SetupError,
  STORAGE_FORMAT,
  type Table,
} from "@plinth/types";
import { compileFill } from "./compile/write.ts";
import type { Session } from "./database.ts";
import { planDdl } from "./ddl.ts";
import type { Dialect } from "./dialect.ts";
import { Statements } from "./statements.ts";
import { SqlTransaction } from "./transaction.ts";

/** One row for each table: its definition, and the format in which it is stored. */
const SCHEMA: Table = {
  name: `${INTERNAL_PREFIX}schema`,
  columns: [
    { name: "id", kind: "text" },
    { name: "format", kind: "integer" },
    { name: "definition", kind: "json" },
  ],
  indexes: [],
};

export class SqlSchemaTransaction extends SqlTransaction implements SchemaTransaction {
  readonly #tables = new Map<string, Table>();
  readonly #onCommit: (statements: Statements) => void;

  constructor(session: Session, dialect: Dialect, onCommit: (statements: Statements) => void) {
    super(session, new Statements(dialect, new Map([[SCHEMA.name, SCHEMA]])));
    this.#onCommit = onCommit;
  }

  get tables(): ReadonlyMap<string, Table> {
    return this.#tables;
  }

  async readSchema(store: string): Promise<void> {
    if (!(await this.#exists(SCHEMA))) await this.#alter(undefined, SCHEMA);
    const rows = await this.read({ table: SCHEMA.name, columns: ["id", "format", "definition"] });
    for (const { id, format, definition } of rows) {
      checkStorageFormat(format, store);
      this.#tables.set(id, definition as unknown as Table);
    }
    this.#recompile();
  }

  async define(table: Table): Promise<void> {
    const before = this.#tables.get(table.name);
    if (!before && (await this.#exists(table))) {
      throw new SetupError(
        `The database already has a table \`${table.name}\` that Plinth did not make under this name. Give the object another \`table_name\`, or use another database.`,
      );
    }
    await this.#alter(before, table);

    const entry = { format: STORAGE_FORMAT, definition: table as unknown as Json };
    if (before) await this.update(SCHEMA.name, table.name, entry);
    else await this.insert(SCHEMA.name, { id: table.name, ...entry });
    this.#tables.set(table.name, table);
    this.#recompile();
  }

  async fill(table: string, column: string, value: Json): Promise<void> {
    const statement = this.current.forWrite("fill", table, [column], (build, target) =>
      compileFill(build, target, column),
    );
    await this.write(table, statement, [value]);
  }

  override async commit(): Promise<void> {
    await super.commit();
    this.#onCommit(this.current);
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
    for (const sql of planDdl(this.current.dialect, before, after)) {
      await this.connection().query({ sql, once: true }, []);
    }
  }
}
