import type { ReadPlan } from "@plinth/types";
import type { Knex } from "knex";
import { joined } from "../dialect.ts";
import { keyColumns } from "../names.ts";
import type { AliasedTable, Compilation, Compiled } from "./compilation.ts";
import { compileScore, rowsWhere } from "./condition.ts";
import { applyLimit } from "./read.ts";

/**
 * A page by score, with its total. A score has to see every row anyway, so their keys and points are
 * kept and counted. `count(*) over ()` would keep whole rows, however large.
 */
export function compileRanked(build: Compilation, plan: ReadPlan): Compiled {
  const { totalAs = "", order: [rank] = [] } = plan;
  const { knex, sql } = build;
  const table = build.table(plan.table);
  const [scored, page, shown] = [build.source(table), build.source(table), build.source(table)];
  const keyIn = (source: AliasedTable): Knex.Raw =>
    joined(
      knex,
      keyColumns(table).map((name) => build.ref(source, name).sql),
      ", ",
    );

  const found = rowsWhere(build, scored, plan.where).select(
    keyIn(scored),
    sql`${compileScore(build, scored, rank?.score ?? [])} as _points`,
  );
  const best = applyLimit(build, knex.from("_found").orderByRaw("_points desc, id"), plan);
  const outputs = plan.columns.map((name) => build.ref(shown, name));
  const query = build
    .from(shown)
    .withMaterialized("_found", found)
    .join(best.as(page.alias), sql`(${keyIn(page)}) = (${keyIn(shown)})`)
    .select(
      ...outputs.map((ref, at) => sql`${ref.sql} as ${build.name(`_c${at}`)}`),
      sql`(select count(*) from _found)`,
    )
    .orderByRaw("_points desc, ?", [build.ref(page, "id").sql]);
  return build.finish(query, [
    ...outputs.map(({ column }) => column),
    { name: totalAs, kind: "integer" },
  ]);
}
