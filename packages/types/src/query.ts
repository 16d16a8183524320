import type { Period } from "./periods.ts";
import type { Point } from "./places.ts";

/** Conditions as `[field, operator, value]`, joined by `"and"` and `"or"`; or as an object. */
export type Filter = readonly unknown[] | { readonly [fieldOrOperator: string]: unknown };

export type Direction = "asc" | "desc";

export type Sort =
  | string
  | readonly (string | readonly [string, Direction] | { field: string; order?: Direction })[];

export type Expand =
  string | readonly string[] | { readonly [relation: string]: boolean | ExpandQuery };

/** `filter` and `where` are other spellings of `filters`. */
export interface Filtered {
  filters?: Filter;
  filter?: Filter;
  where?: Filter;
}

/** `top` is another spelling of `limit`, and `offset` of `skip`. */
export interface Ordered {
  sort?: Sort;
  limit?: number;
  top?: number;
  skip?: number;
  offset?: number;
}

export interface ExpandQuery extends Filtered, Ordered {
  fields?: string | readonly string[];
  expand?: Expand;
}

export interface Zoned {
  /** An IANA name, such as `Europe/Berlin`. It decides what a day is, in place of the config's. */
  time_zone?: string;
}

export interface BulkOptions extends Zoned {
  /** Lets an empty filter reach every record. */
  all?: boolean;
}

/** `field` may be left out for an object with `ai.search`, which `text` needs. */
export type Near<Field = string> =
  | ({ field?: Field } & ({ vector: readonly number[] } | { text: string }))
  | { field: Field; point: Point };

/** Which records to read, and in what form: filters, fields, expansion, order and pagination. */
export interface Query extends ExpandQuery, Zoned {
  search?: string;
  nearest?: Near;
  cursor?: string | null;
  /** `false` leaves `total`, `page` and `pages` out of a page, and their cost. */
  count?: boolean;
}

export type AggregateFunction = "count" | "count_distinct" | "sum" | "avg" | "min" | "max";

/** With `by`, records are grouped by the period that their date or datetime lies in. */
export interface GroupBy<Field = string> {
  field: Field;
  by?: Period;
  alias?: string;
}

/** A query for counts, sums and the like over groups of records, for `aggregate`. */
export interface AggregateQuery extends Filtered, Ordered, Zoned {
  groupBy?: readonly (string | GroupBy)[];
  aggregate?: readonly { func: AggregateFunction; field?: string; alias?: string }[];
  having?: Filter;
}

export type PageMeta = {
  total?: number;
  page?: number;
  pages?: number;
  size: number;
  has_next: boolean;
  next_cursor: string | null;
};

/** One page of a list, with the cursor and the counts that pagination needs. */
export type Page<Item> = { items: Item[]; meta: PageMeta };
