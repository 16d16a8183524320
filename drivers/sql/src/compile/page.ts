import {
  allOf,
  type Condition,
  type Index,
  not,
  type Order,
  type Selection,
  type Table,
  termsOf,
  type Window,
} from "@plinth/types";
import type { Knex } from "knex";
import { identifier } from "../dialect.ts";
import { isListIndex } from "../names.ts";
import type { AliasedTable, Compilation } from "./compilation.ts";
import { compileOrder, rowsWhere } from "./condition.ts";
import { namesOneRow } from "./long-reads.ts";

/* How a page's rows are found without reading all that match. */

type Paged = Selection & Window;

function isOwnColumn({ through, inside, score, near, point }: Order): boolean {
  return !through?.length && !inside && !score && !near && !point;
}

/** The index that holds the matching rows in the order of this column. The more of its columns are fixed, the better. */
function indexInOrderOf(
  table: Table,
  where: Condition | undefined,
  column: string,
): Index | undefined {
  const fixed = new Set(termsOf(where).flatMap((term) => (term.op === "=" ? term.column : [])));
  return table.indexes
    .filter((index) => !index.fullText && !isListIndex(table, index))
    .filter(({ columns }) => columns.find((name) => !fixed.has(name)) === column)
    .sort((a, b) => b.columns.indexOf(column) - a.columns.indexOf(column))[0];
}

/** One stretch of a descending column: rows with one value, or those with all the values below one. */
interface Stretch {
  readonly where: Condition;
  readonly isOneValue: boolean;
}

/** Those that are left after a cursor, or else the whole column. */
function stretchesOf(where: Condition | undefined, column: string): Stretch[] {
  const terms = termsOf(where);
  const unset: Condition = { op: "unset", column };
  const cursor = terms.find((term) => term.op === "or" && term.stretchesOf === column);
  const others = terms.filter((term) => term !== cursor);
  return (cursor?.op === "or" ? cursor.terms : [not(unset), unset]).map((part) => ({
    where: allOf([part, ...others]),
    isOneValue: part.op !== "not" && part.op !== "<",
  }));
}

/**
 * Ties go by ascending id even under a descending column, and no index has that order. Read backwards, an index
 * would give every row that ties with the page's last. So that value, the edge, is found first. The rows above
 * it are fewer than a page, and those on it are read forwards. This gives a few pages' rows, with the page among them.
 */
function aroundEdge(
  build: Compilation,
  source: AliasedTable,
  plan: Paged,
  read: readonly string[],
): Knex.QueryBuilder {
  const { knex, sql } = build;
  const order = plan.order ?? [];
  const [first, ...rest] = order as [Order, ...Order[]];
  const key = build.ref(source, first.column).sql;
  const names = new Set([...read, ...order.map(({ column }) => column)]);
  const columns = [...names].map((name) => build.ref(source, name).sql);
  const limit = knex.raw(String(Number(plan.limit)));
  const upTo = (): Knex.Raw => (plan.skip ? sql`(${build.slot(plan)} + ${limit})` : limit);

  // Knex takes no fragment as a limit, so the limit rides on the order.
  const leading = (rows: Knex.QueryBuilder, by: readonly Order[]): Knex.QueryBuilder =>
    rows.orderByRaw("? limit ?", [compileOrder(build, source, by), upTo()]);
  const firstOf = (rows: Knex.QueryBuilder): Knex.QueryBuilder =>
    knex.select("*").from(leading(rows.select(columns), rest).as(source.alias));

  const around = knex.queryBuilder();
  const parts = stretchesOf(plan.where, first.column).flatMap(({ where, isOneValue }) => {
    const rows = (): Knex.QueryBuilder => rowsWhere(build, source, where);
    if (isOneValue) return [firstOf(rows())];
    const values = leading(rows().select(key), [first]).as(source.alias);
    around.withMaterialized(
      "_edge",
      knex.select(key).from(values).orderByRaw("1").limit(1, { skipBinding: true }),
    );
    const edge = sql`(select * from ${identifier(knex, "_edge")})`;
    return [
      rows().where(sql`${key} > ${edge}`).select(columns),
      firstOf(rows().where(sql`${key} = ${edge}`)),
    ];
  });
  return knex.from(around.unionAll(parts).as(source.alias));
}

/** The index that holds a page's rows in the order of its first sorted column. */
export function indexOfPage(table: Table, { where, limit, order }: Paged): Index | undefined {
  const first = order?.[0];
  const isOrderly = first && isOwnColumn(first) && limit !== undefined && !namesOneRow(where);
  return isOrderly ? indexInOrderOf(table, where, first.column) : undefined;
}

/** Rows among which the plan's page is, under the source's name. They have yet to be sorted and cut. */
export function rowsOfPage(
  build: Compilation,
  source: AliasedTable,
  plan: Paged,
  columns: readonly string[],
): Knex.QueryBuilder {
  const { where, order = [] } = plan;
  const [first, second] = order;
  const index = indexOfPage(source.table, plan);
  if (!first || !index) return rowsWhere(build, source, where);

  const indexed = build.inOrderOf(source, index);
  const isAgainstIndex = first.descending && second?.descending === false;
  // Even times tie, in the thousands where records were imported with their dates.
  const mayTie = first.column !== "id" && !(index.unique && index.columns.at(-1) === first.column);
  return isAgainstIndex && mayTie && order.every(isOwnColumn)
    ? aroundEdge(build, indexed, plan, columns)
    : rowsWhere(build, indexed, where);
}
