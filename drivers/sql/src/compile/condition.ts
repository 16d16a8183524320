import type {
  Column,
  ColumnPath,
  Condition,
  Json,
  Link,
  Order,
  Pattern,
  Streak,
} from "@plinth/types";
import type { Knex } from "knex";
import { type Fragment, joined } from "../dialect.ts";
import type { AliasedTable, Compilation } from "./compilation.ts";
import { hasFewTargets, namesOneRow, pulsesFor } from "./long-reads.ts";
import { compileNear, compileSeparation } from "./places.ts";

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

/** From many rows, children are gathered once, since looking for them row by row multiplies along a path. */
function compileSome(build: Compilation, source: AliasedTable, link: Link): Knex.Raw {
  const from = build.ref(source, link.from);
  const isToOne = link.to === "id" && from.column.kind !== "list";
  const goesRowByRow = source.isOneRow || (isToOne && !hasFewTargets(build, link));
  const { target, rows } = linkedRows(build, link, isToOne && source.isOneRow);
  return build.dialect.some(from, build.ref(target, link.to), rows, goesRowByRow);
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
      if (term.op === "unset") return sql`${build.operand(source, term).sql} is not null`;
      const inner = compileCondition(build, source, term);
      // A comparison with null is null in SQL, and so is its `not`, which would lose the row.
      return term.op === "some" ? sql`not (${inner})` : sql`not coalesce(${inner}, 1 = 0)`;
    }
    case "unset":
      return sql`${build.operand(source, condition).sql} is null`;
    case "in":
      return dialect.isIn(
        build.operand(source, condition),
        build.slot(condition, dialect.encodeList),
      );
    case "member":
      return dialect.inside.hasMember(
        build.ref(source, condition.column).sql,
        build.keys(condition.keys),
        build.slot(condition, JSON.stringify),
      );
    case "near":
      return compileNear(build, source, condition);
    case "after":
      return compileAfter(build, source, condition);
    case "matches":
      return dialect.matches(build.operand(source, condition).sql, (encode) =>
        build.slot(condition, (value) => encode(value as Pattern)),
      );
    case "word":
      return dialect.hasWord(build.ref(source, condition.column).sql, condition.edge, (encode) =>
        build.slot(condition, (word) => encode(word as string)),
      );
    case "tokens":
      return dialect.hasTokens(build.ref(source, condition.column), (encode) => {
        const query = build.slot(condition, (lists) => encode(lists as string[][]));
        return dialect.pulse?.beforeWhole(source.table, query) ?? query;
      });
    case "some":
      return compileSome(build, source, condition.link);
    default: {
      const ref = build.operand(source, condition);
      return sql`${ref.sql} ${knex.raw(condition.op)} ${build.slotFor(condition, ref.column)}`;
    }
  }
}

/** The source's rows that pass the condition, with no columns chosen yet. */
export function rowsWhere(
  build: Compilation,
  given: AliasedTable,
  where?: Condition,
): Knex.QueryBuilder {
  const source = namesOneRow(where) ? { ...given, isOneRow: true } : given;
  const rows = build.from(source);
  for (const pulse of pulsesFor(build, source, where)) rows.where(pulse);
  return where ? rows.where(compileCondition(build, source, where)) : rows;
}

function linkedRows(
  build: Compilation,
  link: Link,
  isOneRow = false,
): { target: AliasedTable; rows: Knex.QueryBuilder } {
  const target = { ...build.source(build.table(link.table)), isOneRow };
  return { target, rows: rowsWhere(build, target, link.where) };
}

export function compilePath(
  build: Compilation,
  source: AliasedTable,
  path: ColumnPath,
): { sql: Fragment; column: Column } {
  const [link, ...through] = path.through ?? [];
  if (!link) return build.operand(source, path);
  const { target, rows } = linkedRows(build, link);
  const value = compilePath(build, target, { ...path, through });
  const joins = build.sql`${build.ref(target, link.to).sql} = ${build.ref(source, link.from).sql}`;
  return { sql: rows.where(joins).select(build.sql`${value.sql}`), column: value.column };
}

export function compileScore(
  build: Compilation,
  source: AliasedTable,
  score: readonly Streak[],
): Knex.Raw {
  const points = score.map((streak) =>
    streak.reduceRight(
      (rest, each) =>
        build.sql`case when ${compileCondition(build, source, each)} then 1 + ${rest} else 0 end`,
      build.sql`0`,
    ),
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
    if (term.point)
      return build.dialect.ordered(
        compileSeparation(build, source, term.column, term),
        term.descending,
      );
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
