import type { Column, Json, Table, Values } from "@plinth/types";
import type { Knex } from "knex";
import type { RawRow } from "../database.ts";
import {
  type ColumnRef,
  type Dialect,
  type Encode,
  identifier,
  type SqlTag,
  sqlTag,
} from "../dialect.ts";
import { columnOf } from "../names.ts";
import type { Statement } from "../statement.ts";
import { rowBuilder } from "./row-builder.ts";

/** A statement, with what is needed to run it on any values with its key. */
export interface Compiled extends Statement {
  bind(values: readonly Json[]): unknown[];
  toRow(raw: RawRow): Values;
}

/** A table under the name that it has in a query. */
export interface AliasedTable {
  readonly table: Table;
  readonly alias: string;
}

/** The making of one statement: it hands out aliases and placeholders. */
export class Compilation {
  readonly dialect: Dialect;
  readonly knex: Knex;
  readonly sql: SqlTag;
  /** Whether any part of the statement so far scans. */
  mayRunLong = false;
  readonly #tables: ReadonlyMap<string, Table>;
  readonly #holders: readonly unknown[];
  readonly #slots: { position: number; encode: Encode | undefined }[] = [];
  #aliases = 0;

  /** `holders` name the values that the statement will be run with, in their order. */
  constructor(dialect: Dialect, tables: ReadonlyMap<string, Table>, holders: readonly unknown[]) {
    this.dialect = dialect;
    this.knex = dialect.knex;
    this.sql = sqlTag(dialect.knex);
    this.#tables = tables;
    this.#holders = holders;
  }

  table(name: string): Table {
    const table = this.#tables.get(name);
    if (!table) throw new Error(`The table ${name} is not defined.`);
    return table;
  }

  source(table: Table): AliasedTable {
    return { table, alias: `_t${this.#aliases++}` };
  }

  from({ table, alias }: AliasedTable): Knex.QueryBuilder {
    return this.knex.from({ [alias]: this.dialect.name(table.name) });
  }

  ref({ table, alias }: AliasedTable, name: string): ColumnRef {
    const sql = identifier(this.knex, `${alias}.${this.dialect.name(name)}`);
    return { table, alias, column: columnOf(table, name), sql };
  }

  name(name: string): Knex.Raw {
    return identifier(this.knex, this.dialect.name(name));
  }

  /** A placeholder for the value that `holder` holds. Knex binds the slot's number in its stead. */
  slot(holder: unknown, encode?: Encode): Knex.Raw {
    const position = this.#holders.indexOf(holder);
    if (position < 0) throw new Error("A value is missing from the plan's key.");
    return this.knex.raw("?", [this.#slots.push({ position, encode }) - 1]);
  }

  slotFor(holder: unknown, column: Column): Knex.Raw {
    return this.slot(holder, this.dialect.kinds[column.kind].encode);
  }

  finish(query: Knex.QueryBuilder, results: readonly Column[] = []): Compiled {
    const { sql, bindings } = query.toSQL().toNative();
    const slots = bindings.flatMap((number) => this.#slots[Number(number)] ?? []);
    return {
      sql,
      mayRunLong: this.mayRunLong,
      bind: (values) =>
        slots.map(({ position, encode }) => {
          const value = values[position] ?? null;
          return encode && value !== null ? encode(value) : value;
        }),
      toRow: rowBuilder(results, this.dialect),
    };
  }
}
