import type { Period } from "./periods.ts";
import type { Circle, Point } from "./places.ts";
import type { AggregateFunction } from "./query.ts";
import type { Scalar } from "./values.ts";

/** Any run of characters, in a `Pattern`. */
export const ANY_TEXT = 0;
/** Exactly one character, in a `Pattern`. */
export const ANY_CHARACTER = 1;

/**
 * The letters, digits and marks of the scripts that put spaces between words. It is the inside of a
 * character class, which regular expressions and SQLite's `glob` read alike.
 */
export const WORD_CHARACTERS =
  "a-zA-Z0-9\u00aa\u00b5\u00ba\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u060b\u0620-\u06d3\u06d5-\u0963\u0966-\u0dff\u10a0-\u10ff\u1200-\u1360\u1c90-\u1fff\u2c00-\u2dff\uff10-\uff19\uff21-\uff3a\uff41-\uff5a";

/** Matches a whole text. A string stands for one character out of those that it holds. */
export type Pattern = readonly (string | typeof ANY_TEXT | typeof ANY_CHARACTER)[];

export type WordEdge = "start" | "end";

export type Comparison = "=" | "<" | "<=" | ">" | ">=";

/**
 * A value in a JSON column, which the keys lead to through objects. It is unset unless it has this type. With `any`
 * it is the JSON text of whatever is there, and unset only for a missing key or null.
 */
export interface Inside {
  readonly keys: readonly string[];
  readonly type: "boolean" | "number" | "string" | "any";
}

/** A column of the row, or a value inside it. */
export interface Operand {
  readonly column: string;
  readonly inside?: Inside;
}

/**
 * Leads from a row to the rows of `table` whose column `to` equals its column `from`, and that
 * pass `where`. Either column may be a list, and then any of its members counts.
 */
export interface Link {
  readonly from: string;
  readonly table: string;
  readonly to: string;
  readonly where?: Condition;
}

/**
 * A condition is true or false, never unknown: a test of an unset value is false, and `not` is the
 * exact complement. An empty `and` is true, and an empty `or` is false.
 *
 * The `value` of a comparison may be a getter that reads the clock, so that a grant with `$now` can be kept.
 */
export type Condition =
  | {
      readonly op: "and" | "or";
      readonly terms: readonly Condition[];
      /**
       * A hint on the `or` of a descending cursor: no row passes two of the terms. One may be a `<` on this column,
       * and each other holds on a single value of it, or on none being set.
       */
      readonly stretchesOf?: string;
    }
  | { readonly op: "not"; readonly term: Condition }
  | (Operand & { readonly op: "unset" })
  | (Operand & { readonly op: Comparison; readonly value: Scalar })
  /** On a list column, true when any member is among the values. */
  | (Operand & { readonly op: "in"; readonly value: readonly Scalar[] })
  /** The keys lead to a list in a JSON column, which has this member. */
  | {
      readonly op: "member";
      readonly column: string;
      readonly keys: readonly string[];
      readonly value: Scalar;
    }
  /** The location's `separation` from the circle's centre is at most `reachOf` the circle. */
  | { readonly op: "near"; readonly column: string; readonly value: Circle }
  /** Later in the ascending order of these columns. An index can seek to it even among many ties. */
  | { readonly op: "after"; readonly columns: readonly string[]; readonly value: readonly Scalar[] }
  | (Operand & { readonly op: "matches"; readonly value: Pattern })
  /**
   * The text has these `WORD_CHARACTERS`, with no other just before their start, or after their end. Those of ASCII are
   * given in lower case, and match in either.
   */
  | {
      readonly op: "word";
      readonly column: string;
      readonly edge: WordEdge;
      readonly value: string;
    }
  /**
   * On a column with a full-text index: for one of the lists, each of its prefixes starts a token. A
   * driver with no such index takes it as true, and other terms then decide. One with an index is exact.
   */
  | {
      readonly op: "tokens";
      readonly column: string;
      readonly value: readonly (readonly string[])[];
    }
  | { readonly op: "some"; readonly link: Link };

/** A column of the row, or of the one row that the links lead to. It is unset if there is none. */
export interface ColumnPath extends Operand {
  readonly through?: readonly Link[];
}

/** Gives a point for each condition that holds, up to the first that does not. None has a link. */
export type Streak = readonly Condition[];

/** Unset values are the smallest. */
export interface Order extends ColumnPath {
  readonly descending: boolean;
  /** In place of the column's value, the points from all of these. */
  readonly score?: readonly Streak[];
  /** In place of the column's value, its cosine distance from this. Only for a driver with `vectors`. */
  readonly near?: readonly number[];
  /** In place of a location column's value, its `separation` from this. */
  readonly point?: Point;
  /** Also returns the sorted value, under this key. */
  readonly as?: string;
}

/**
 * Holds the rows read until the transaction ends: `keep` against deletion, `update` against other
 * writers too, and `delete` also against those who want to `keep` them.
 */
export type Lock = "keep" | "update" | "delete";

export interface Selection {
  readonly table: string;
  readonly where?: Condition;
}

export interface Window {
  readonly order?: readonly Order[];
  readonly limit?: number;
  readonly skip?: number;
  /** A driver that loads its rows from elsewhere gives up with `TooManyBytesError` once they pass this. */
  readonly mostBytes?: number;
}

export interface ReadPlan extends Selection, Window {
  readonly columns: readonly string[];
  /** Applies `limit` and `skip` to each value of this column, and not to the whole result. */
  readonly per?: string;
  /** With `per`, bounds the whole result. Which rows are then left out is not defined. */
  readonly atMost?: number;
  /**
   * Only with no lock, and in the order of a descending score and then `id`. A driver that can count in the
   * same pass gives, under this key of each row, how many rows pass `where`.
   */
  readonly totalAs?: string;
  readonly lock?: Lock;
  /** Leaves out the rows that another transaction holds, in place of waiting for them. */
  readonly skipsLocked?: boolean;
}

export interface ColumnMember {
  readonly key: string;
  readonly column: string;
  /** Its values are small, as ids are, and so need not be measured. */
  readonly isShort?: boolean;
  /** A row that has no value for it makes the store decline the plan. */
  readonly isRequired?: boolean;
}

/** The one row that a link leads to, or null. */
export interface LinkMember {
  readonly key: string;
  readonly link: Link;
  readonly members: readonly JsonMember[];
}

/** The same text in every record. */
export interface TextMember {
  readonly key: string;
  readonly text: string;
}

/** One key of a record as JSON, and where its value comes from. */
export type JsonMember = ColumnMember | LinkMember | TextMember;

/** How many others can stand inside one record. */
export function countEmbedded(members: readonly JsonMember[]): number {
  let count = 0;
  for (const each of members) if ("link" in each) count += 1 + countEmbedded(each.members);
  return count;
}

export interface JsonPlan extends Selection, Pick<Window, "order" | "skip"> {
  /** A frozen list never changes, and so a store may remember what it has worked out from it. */
  readonly members: readonly JsonMember[];
  readonly limit: number;
}

/** How far a time zone's clocks are ahead of UTC, from an instant in milliseconds on. */
export interface Offset {
  readonly from: number;
  readonly seconds: number;
}

/**
 * Turns a date or datetime into the first date of its period or, for `hour`, into that hour's first instant. A wall
 * time outside the years 1 to 9999 counts as the nearest one inside them.
 */
export interface Bucket {
  readonly by: Period;
  /** In order of time. The first also holds before its start, and with none a datetime is read in UTC. */
  readonly offsets: readonly Offset[];
}

export interface Group extends ColumnPath {
  readonly as: string;
  readonly bucket?: Bucket;
}

/**
 * Unset values are left out, and with none left all but the counts are unset. Sums of decimals are
 * exact; sums and averages of floats are rounded to 15 digits. A `count` with no `of` counts rows.
 */
export interface Measure {
  readonly func: AggregateFunction;
  readonly of?: ColumnPath;
  readonly as: string;
}

/** `having` and `order` name the groups and measures by their `as`. */
export interface AggregatePlan extends Selection, Window {
  readonly groups: readonly Group[];
  readonly measures: readonly Measure[];
  readonly having?: Condition;
}
