import {
  type Column,
  type Index,
  type Json,
  KIND_INSIDE,
  type Operand,
  type Table,
  type Values,
} from "@plinth/types";
import type { Knex } from "knex";
import type { RawRow } from "../database.ts";
import {
  type BoundKeys,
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
  /** Whether the statement looks at only one of its rows. */
  readonly isOneRow?: boolean;
  /** Whether it is the table that `inOrderOf` has named an index for. */
  readonly isOrdered?: boolean;
}

/** Stands where an index may be forced. */
const INDEX_MARK = "/* any index */";

/** The making of one statement: it hands out aliases and placeholders. */
export class Compilation {
  readonly dialect: Dialect;
  readonly knex: Knex;
  readonly sql: SqlTag;
  /** Whether any part of the statement so far scans. */
  mayRunLong = false;
  /** The names of the tables that have been sources so far. */
  readonly sources: Set<string> = new Set();
  readonly #tables: ReadonlyMap<string, Table>;
  readonly #holders: readonly unknown[];
  readonly #slots: { position: number; encode: Encode | undefined }[] = [];
  #aliases = 0;
  #forcedIndex: string | undefined;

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
    this.sources.add(table.name);
    return { table, alias: `_t${this.#aliases++}` };
  }

  /** Gives the statement a second form, which reads this source by this index. */
  inOrderOf(source: AliasedTable, index: Index): AliasedTable {
    this.#forcedIndex = this.dialect.forceIndex?.(source.table, index);
    return { ...source, isOrdered: this.#forcedIndex !== undefined };
  }

  /** The table under its alias, for a join. */
  aliased({ table, alias }: AliasedTable): Knex.Raw {
    return this.knex.raw("?? as ??", [this.dialect.name(table.name), alias]);
  }

  from({ table, alias, isOrdered }: AliasedTable): Knex.QueryBuilder {
    const name = this.dialect.name(table.name);
    return this.knex.from(
      isOrdered ? this.knex.raw(`?? as ?? ${INDEX_MARK}`, [name, alias]) : { [alias]: name },
    );
  }

  ref({ table, alias }: AliasedTable, name: string): ColumnRef {
    const sql = identifier(this.knex, `${alias}.${this.dialect.name(name)}`);
    return { table, alias, column: columnOf(table, name), sql };
  }

  /** A column, or the value inside it as if that were a column. */
  operand(source: AliasedTable, { column: name, inside }: Operand): ColumnRef {
    const ref = this.ref(source, name);
    if (!inside) return ref;
    const sql = this.dialect.inside.value(ref.sql, this.keys(inside.keys), inside.type);
    return { ...ref, sql, column: { name, kind: KIND_INSIDE[inside.type] } };
  }

  keys(keys: readonly string[]): BoundKeys {
    return {
      count: keys.length,
      slot: (encode) => this.slot(keys, (bound) => encode(bound as string[])),
    };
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

  finish(
    query: Knex.QueryBuilder,
    results: readonly Column[] = [],
    traits?: Partial<Statement>,
  ): Compiled {
    const { sql, bindings } = query.toSQL().toNative();
    const slots = bindings.flatMap((number) => this.#slots[Number(number)] ?? []);
    const statement = { sql, mayRunLong: this.mayRunLong, ...traits };
    const forced = this.#forcedIndex;
    return {
      ...statement,
      inIndexOrder:
        forced === undefined
          ? undefined
          : { ...statement, sql: sql.split(INDEX_MARK).join(forced) },
      bind: (values) =>
        slots.map(({ position, encode }) => {
          const value = values[position] ?? null;
          return encode && value !== null ? encode(value) : value;
        }),
      toRow: rowBuilder(results, this.dialect),
    };
  }
}
