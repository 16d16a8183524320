import type { Column, Index, Json, Pattern, StorageKind, Table } from "@plinth/types";
import type { Knex } from "knex";
import type { Statement } from "./statement.ts";

export type Fragment = Knex.Raw | Knex.QueryBuilder;

/** A column in a query. */
export interface ColumnRef {
  readonly table: Table;
  readonly column: Column;
  /** The name that its table goes by in the query. */
  readonly alias: string;
  readonly sql: Knex.Raw;
}

export type Encode = (value: Json) => unknown;
export type Decode = (value: unknown) => Json;

/** How set values of one kind are stored. With no function, a value passes as it is. */
export interface KindMapping {
  readonly type: string;
  readonly encode?: Encode;
  readonly decode?: Decode;
}

/** How a database builds a record's JSON. */
export interface JsonDialect {
  /** Whether an object can have members of these names. */
  takes(names: readonly string[]): boolean;
  object(members: readonly { name: string; value: Fragment }[]): Knex.Raw;
  /** A column's value, as a member. */
  value(ref: ColumnRef): Knex.Raw;
  /** JSON text, as a member that is not quoted again. */
  parsed(text: Fragment): Knex.Raw;
  /** The size of a value, for the kinds that can be large. */
  bytes(ref: ColumnRef): Knex.Raw | undefined;
}

/** Terms that are always true, and at which a running statement can be stopped. */
export interface Pulse {
  onRows(alias: string): Knex.Raw;
  /** Goes before the patterns on a text that may be long. */
  onText(text: Knex.Raw): Knex.Raw;
  /** The value, for a step that may go through the whole table with no stop. */
  beforeWhole(table: Table, value: Fragment): Knex.Raw;
}

/** Everything that differs between databases in the SQL that is sent to them. */
export interface Dialect {
  /** A builder with no connection. */
  readonly knex: Knex;
  readonly kinds: Readonly<Record<StorageKind, KindMapping>>;
  /** The identifier for a table or column. */
  name(name: string): string;

  /** Encodes the values of an `in` as one parameter, so that their number is not in the SQL. */
  encodeList: Encode;
  isIn(ref: ColumnRef, list: Knex.Raw): Knex.Raw;
  /** `slot` gives a placeholder for the pattern, in whichever form the database wants it. */
  matches(text: Knex.Raw, slot: (encode: (pattern: Pattern) => string) => Knex.Raw): Knex.Raw;
  /** Encodes the lists of a `tokens` condition as a full-text query. */
  encodeTokens(lists: readonly (readonly string[])[]): string;
  hasTokens(ref: ColumnRef, query: Knex.Raw): Knex.Raw;
  /** The cosine distance, if the database can work it out. It is null between vectors of two lengths. */
  distance?(stored: Fragment, wanted: () => Knex.Raw): Knex.Raw;
  /** Whether `from` leads to one of `rows` by their column `to`. It is never null. */
  some(from: ColumnRef, to: ColumnRef, rows: Knex.QueryBuilder): Knex.Raw;
  /** An `order by` term in which null is smallest. */
  ordered(value: Fragment, descending: boolean): Knex.Raw;
  /** The sum of the values divided by `parts`, as a float, rounded as `Measure` says. */
  share(values: ColumnRef, parts: Knex.Raw): Knex.Raw;
  greatest(left: Knex.Raw, right: Knex.Raw): Knex.Raw;
  /** PostgreSQL has none: `row_to_json` about triples the server's time for a list, and the list gets no quicker. */
  readonly json?: JsonDialect;
  /** For a client that has no way to interrupt a statement. */
  readonly pulse?: Pulse;

  /** Gives a row if the table named by its parameter exists. */
  readonly findTable: Statement;
  /** Follows `create table`. */
  readonly tableOptions: string;
  createIndex(table: Table, index: Index): Knex.Raw[];
  dropIndex(table: Table, index: Index): Knex.Raw[];
  /** The columns of the unique index that an error reports as broken, if it does. */
  duplicateColumns(error: unknown, table: Table): readonly string[] | undefined;
}

export type SqlTag = (parts: TemplateStringsArray, ...fragments: Fragment[]) => Knex.Raw;

/** A template tag that takes only fragments, so that no text can be spliced into SQL. */
export function sqlTag(knex: Knex): SqlTag {
  return (parts, ...fragments) => knex.raw(parts.join("?"), fragments);
}

export function joined(knex: Knex, fragments: readonly Fragment[], separator: string): Knex.Raw {
  return knex.raw(fragments.map(() => "?").join(separator), fragments);
}

export function identifier(knex: Knex, name: string): Knex.Raw {
  return knex.raw("??", [name]);
}
