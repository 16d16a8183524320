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

/** `field` may be left out for an object with `ai.search`, which `text` needs. */
export type Near<Field = string> = { field?: Field } & (
  | { vector: readonly number[] }
  | { text: string }
);

/** Which records to read, and in what form: filters, fields, expansion, order and pagination. */
export interface Query extends ExpandQuery {
  search?: string;
  nearest?: Near;
  cursor?: string | null;
  /** `false` leaves `total`, `page` and `pages` out of a page, and their cost. */
  count?: boolean;
}

export type AggregateFunction = "count" | "sum" | "avg" | "min" | "max";

/** A query for counts, sums and the like over groups of records, for `aggregate`. */
export interface AggregateQuery extends Filtered, Ordered {
  groupBy?: readonly string[];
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
