import type {
  Column,
  Index,
  Inside,
  Json,
  Pattern,
  Period,
  StorageKind,
  Table,
  WordEdge,
} from "@plinth/types";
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

/** How a database builds records as text. All of a page's come in one, since each value that is fetched has its cost. */
export interface JsonDialect {
  /** A value of this kind, as a member. */
  value(value: Fragment, kind: StorageKind): Fragment;
  record(members: readonly { key: string; value: Fragment }[]): Knex.Raw;
  /** The member for a link that leads to no record. */
  noRecord(shape: readonly MemberShape[]): Knex.Raw;
  /** Whether rows come out of a left join in the order in which they went in. */
  readonly keepsOrderInJoins: boolean;
  /** The hidden column by which a row is fetched quickest, where a cross join keeps the order too. */
  readonly rowId?: string;
  /** The aggregate that strings the records together, as they come or by their `place`. */
  all(record: Fragment, place?: Fragment): Knex.Raw;
  /** Makes the function that turns that text into a line of JSON for each record, if it can be read for certain. */
  reader(shape: readonly MemberShape[]): (text: string) => string | undefined;
}

/** A member's key, with the kind of its value or the members of its record. */
export interface MemberShape {
  readonly key: string;
  readonly holds: StorageKind | readonly MemberShape[];
}

/** The keys that lead into JSON. They are bound, in whichever form the database wants them. */
export interface BoundKeys {
  readonly count: number;
  slot(encode: (keys: readonly string[]) => string): Knex.Raw;
}

/** How a database reads inside a JSON column. */
export interface InsideDialect {
  value(json: Knex.Raw, keys: BoundKeys, type: Inside["type"]): Knex.Raw;
  /** `member` is JSON text. */
  hasMember(json: Knex.Raw, keys: BoundKeys, member: Knex.Raw): Knex.Raw;
}

/** Terms that are always true, and at which a running statement can be stopped. */
export interface Pulse {
  onRows(alias: string): Knex.Raw;
  /** Goes before so many patterns on a text that may be long. */
  onText(text: Knex.Raw, patterns: number): Knex.Raw;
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
  hasWord(
    text: Knex.Raw,
    edge: WordEdge,
    slot: (encode: (word: string) => string) => Knex.Raw,
  ): Knex.Raw;
  hasTokens(
    ref: ColumnRef,
    slot: (encode: (lists: readonly (readonly string[])[]) => unknown) => Knex.Raw,
  ): Knex.Raw;
  readonly inside: InsideDialect;
  /** The value's `Bucket`, where the clocks are `offset` seconds ahead of UTC. */
  bucket(value: ColumnRef, by: Period, offset: Knex.Raw): Knex.Raw;
  /** The cosine distance, if the database can work it out. It is null between vectors of two lengths. */
  distance?(stored: Fragment, wanted: () => Knex.Raw): Knex.Raw;
  /**
   * Whether `from` leads to one of `rows` by their column `to`. It is never null. The last argument is for a planner
   * that does not choose by itself between following the link from each row and gathering the targets once.
   */
  some(from: ColumnRef, to: ColumnRef, rows: Knex.QueryBuilder, goesRowByRow: boolean): Knex.Raw;
  /** An `order by` term in which null is smallest. */
  ordered(value: Fragment, descending: boolean): Knex.Raw;
  /** The sum of the values divided by `parts`, as a float, rounded as `Measure` says. */
  share(values: ColumnRef, parts: Knex.Raw): Knex.Raw;
  greatest(left: Knex.Raw, right: Knex.Raw): Knex.Raw;
  readonly json?: JsonDialect;
  /** For a client that has no way to interrupt a statement. */
  readonly pulse?: Pulse;
  /** For a planner that does not see how soon a limit ends a scan: what follows a table to make it use this index. */
  forceIndex?(table: Table, index: Index): string;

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
