import type { Column, ColumnPath, Condition, Json, Link, Order, Pattern } from "@plinth/types";
import type { Knex } from "knex";
import { type Fragment, joined } from "../dialect.ts";
import type { AliasedTable, Compilation } from "./compilation.ts";
import { pulsesFor } from "./long-reads.ts";

function compileAfter(
  build: Compilation,
  source: AliasedTable,
  condition: Extract<Condition, { op: "after" }>,
): Knex.Raw {
  const { dialect, knex, sql } = build;
  const refs = condition.columns.map((name) => build.ref(source, name));
  const columns = refs.map((ref) => ref.sql);
  const values = refs.map(({ column }, at) => {
    const { encode = (value) => value } = dialect.kinds[column.kind];
    return build.slot(condition, (all) => encode((all as Json[])[at] ?? null));
  });
  return sql`(${joined(knex, columns, ", ")}) > (${joined(knex, values, ", ")})`;
}

export function compileCondition(
  build: Compilation,
  source: AliasedTable,
  condition: Condition,
): Knex.Raw {
  const { dialect, knex, sql } = build;
  switch (condition.op) {
    case "and":
    case "or": {
      if (condition.terms.length === 0) return condition.op === "and" ? sql`1 = 1` : sql`1 = 0`;
      const terms = condition.terms.map((term) => compileCondition(build, source, term));
      return sql`(${joined(knex, terms, ` ${condition.op} `)})`;
    }
    case "not": {
      const { term } = condition;
      if (term.op === "unset") return sql`${build.ref(source, term.column).sql} is not null`;
      const inner = compileCondition(build, source, term);
      // A comparison with null is null in SQL, and so is its `not`, which would lose the row.
      return term.op === "some" ? sql`not (${inner})` : sql`not coalesce(${inner}, 1 = 0)`;
    }
    case "unset":
      return sql`${build.ref(source, condition.column).sql} is null`;
    case "in":
      return dialect.isIn(
        build.ref(source, condition.column),
        build.slot(condition, dialect.encodeList),
      );
    case "after":
      return compileAfter(build, source, condition);
    case "matches":
      return dialect.matches(build.ref(source, condition.column).sql, (encode) =>
        build.slot(condition, (value) => encode(value as Pattern)),
      );
    case "tokens": {
      const query = build.slot(condition, (lists) => dialect.encodeTokens(lists as string[][]));
      return dialect.hasTokens(
        build.ref(source, condition.column),
        dialect.pulse?.beforeWhole(source.table, query) ?? query,
      );
    }
    case "some": {
      const { link } = condition;
      const { target, rows } = linkedRows(build, link);
      return dialect.some(build.ref(source, link.from), build.ref(target, link.to), rows);
    }
    default: {
      const ref = build.ref(source, condition.column);
      return sql`${ref.sql} ${knex.raw(condition.op)} ${build.slotFor(condition, ref.column)}`;
    }
  }
}

/** The source's rows that pass the condition, with no columns chosen yet. */
export function rowsWhere(
  build: Compilation,
  source: AliasedTable,
  where?: Condition,
): Knex.QueryBuilder {
  const rows = build.from(source);
  for (const pulse of pulsesFor(build, source, where)) rows.where(pulse);
  return where ? rows.where(compileCondition(build, source, where)) : rows;
}

function linkedRows(
  build: Compilation,
  link: Link,
): { target: AliasedTable; rows: Knex.QueryBuilder } {
  const target = build.source(build.table(link.table));
  return { target, rows: rowsWhere(build, target, link.where) };
}

export function compilePath(
  build: Compilation,
  source: AliasedTable,
  path: ColumnPath,
): { sql: Fragment; column: Column } {
  const [link, ...through] = path.through ?? [];
  if (!link) return build.ref(source, path.column);
  const { target, rows } = linkedRows(build, link);
  const value = compilePath(build, target, { through, column: path.column });
  const joins = build.sql`${build.ref(target, link.to).sql} = ${build.ref(source, link.from).sql}`;
  return { sql: rows.where(joins).select(build.sql`${value.sql}`), column: value.column };
}

function compileScore(
  build: Compilation,
  source: AliasedTable,
  score: readonly Condition[],
): Knex.Raw {
  const points = score.map(
    (each) => build.sql`case when ${compileCondition(build, source, each)} then 1 else 0 end`,
  );
  // A bare number would be read as a column's position.
  return build.sql`(${joined(build.knex, [build.sql`abs(0)`, ...points], " + ")})`;
}

export function compileOrder(
  build: Compilation,
  source: AliasedTable,
  order: readonly Order[],
): Knex.Raw {
  const terms = order.map((term) => {
    if (term.score)
      return build.dialect.ordered(compileScore(build, source, term.score), term.descending);
    const { sql } = compilePath(build, source, term);
    const distance =
      term.near && build.dialect.distance?.(sql, () => build.slot(term, JSON.stringify));
    if (distance) return build.sql`${distance} nulls last`;
    // An id is never null, and saying where nulls go would keep its index from being used.
    const isId = term.column === "id" && !term.through?.length;
    if (isId) return term.descending ? build.sql`${sql} desc` : sql;
    return build.dialect.ordered(sql, term.descending);
  });
  return joined(build.knex, terms, ", ");
}
