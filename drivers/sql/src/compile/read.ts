import type { Column, Lock, ReadPlan, Selection, Window } from "@plinth/types";
import type { Knex } from "knex";
import type { Fragment } from "../dialect.ts";
import type { AliasedTable, Compilation, Compiled } from "./compilation.ts";
import { compileOrder, compilePath, rowsWhere } from "./condition.ts";
import { rowsOfPage } from "./page.ts";

/** Knex leaves these out for SQLite, whose one writer needs none. */
const LOCKS = {
  keep: "forKeyShare",
  update: "forNoKeyUpdate",
  delete: "forUpdate",
} as const satisfies Record<Lock, string>;

export function applyWindow(
  build: Compilation,
  source: AliasedTable,
  query: Knex.QueryBuilder,
  plan: Window,
): Knex.QueryBuilder {
  if (plan.order?.length) query.orderByRaw("?", [compileOrder(build, source, plan.order)]);
  return applyLimit(build, query, plan);
}

export function applyLimit(
  build: Compilation,
  query: Knex.QueryBuilder,
  plan: Window,
): Knex.QueryBuilder {
  // SQLite has no offset without a limit.
  const limit = plan.limit ?? (plan.skip ? Number.MAX_SAFE_INTEGER : undefined);
  if (limit !== undefined) query.limit(limit, { skipBinding: true });
  // Knex takes a fragment as the offset, though its types do not say so.
  if (plan.skip)
    query.offset(build.sql`(${build.slot(plan)} + cast(0 as bigint))` as unknown as number);
  return query;
}

/** Numbers the rows of each group, and keeps those inside the window. */
function applyWindowPer(
  build: Compilation,
  source: AliasedTable,
  rows: Knex.QueryBuilder,
  plan: ReadPlan,
  per: string,
  names: readonly Knex.Raw[],
): Knex.QueryBuilder {
  const { sql, knex } = build;
  const order = compileOrder(build, source, plan.order ?? [{ column: "id", descending: false }]);
  const group = build.ref(source, per).sql;
  rows.select(sql`row_number() over (partition by ${group} order by ${order}) as _place`);

  const place = plan.skip ? sql`_place - ${build.slot(plan)}` : sql`_place`;
  const kept = knex.select(names).from(rows.as("_numbered")).where(sql`${place} > 0`);
  if (plan.limit !== undefined)
    kept.where(sql`${place} <= ${knex.raw(String(Number(plan.limit)))}`);
  if (plan.atMost !== undefined) kept.limit(plan.atMost, { skipBinding: true });
  return kept.orderByRaw("_place");
}

export function compileRead(build: Compilation, plan: ReadPlan): Compiled {
  const source = build.source(build.table(plan.table));
  const outputs: { sql: Fragment; column: Column }[] = plan.columns.map((name) =>
    build.ref(source, name),
  );
  for (const term of plan.order ?? []) {
    if (!term.as) continue;
    const { sql, column } = compilePath(build, source, term);
    outputs.push({ sql, column: { ...column, name: term.as } });
  }

  const nameAt = (at: number): Knex.Raw => build.name(`_c${at}`);
  const found =
    plan.per || plan.lock
      ? rowsWhere(build, source, plan.where)
      : rowsOfPage(build, source, plan, plan.columns);
  const rows = found.select(outputs.map(({ sql }, at) => build.sql`${sql} as ${nameAt(at)}`));
  if (plan.lock) rows[LOCKS[plan.lock]]();
  if (plan.skipsLocked) rows.skipLocked();
  const query = plan.per
    ? applyWindowPer(
        build,
        source,
        rows,
        plan,
        plan.per,
        outputs.map((_, at) => nameAt(at)),
      )
    : applyWindow(build, source, rows, plan);
  const columns = outputs.map(({ column }) => column);
  return build.finish(query, columns, { locks: plan.lock !== undefined });
}

export function compileCount(build: Compilation, { table, where }: Selection): Compiled {
  const { knex, dialect } = build;
  const source = build.source(build.table(table));
  if (where || !dialect.pulse) return build.finish(rowsWhere(build, source, where).count());
  // With no term on its rows, SQLite counts a table by its pages, which is several times quicker.
  build.mayRunLong = true;
  return build.finish(
    knex.select(dialect.pulse.beforeWhole(source.table, build.from(source).count())),
  );
}
