import type { AggregatePlan, Column, Measure } from "@plinth/types";
import type { Knex } from "knex";
import { compileBucket } from "./bucket.ts";
import type { AliasedTable, Compilation, Compiled } from "./compilation.ts";
import { compileCondition, compilePath, rowsWhere } from "./condition.ts";
import { applyWindow } from "./read.ts";

interface Output {
  readonly sql: Knex.Raw;
  readonly column: Column;
}

function derivedSource(build: Compilation, columns: readonly Column[]): AliasedTable {
  return build.source({ name: "derived", columns, indexes: [] });
}

function compileMeasure(
  build: Compilation,
  inputs: AliasedTable,
  { func, of, as }: Measure,
): Output {
  const { sql } = build;
  if (!of) return { sql: sql`count(*)`, column: { name: as, kind: "integer" } };
  const values = build.ref(inputs, as);
  const count = sql`count(${values.sql})`;
  if (func === "count") return { sql: count, column: { name: as, kind: "integer" } };
  if (func === "count_distinct")
    return { sql: sql`count(distinct ${values.sql})`, column: { name: as, kind: "integer" } };
  if (func === "min") return { sql: sql`min(${values.sql})`, column: values.column };
  if (func === "max") return { sql: sql`max(${values.sql})`, column: values.column };
  const parts = func === "avg" ? sql`nullif(${count}, 0)` : sql`1`;
  return { sql: build.dialect.share(values, parts), column: { name: as, kind: "float" } };
}

/** Three nested selects: the values that go in, their groups, and the groups that are wanted. */
export function compileAggregate(build: Compilation, plan: AggregatePlan): Compiled {
  const { sql, knex } = build;
  const source = build.source(build.table(plan.table));
  const rows = rowsWhere(build, source, plan.where).select(sql`1 as _row`);
  const paths = [
    ...plan.groups,
    ...plan.measures.flatMap(({ of, as }) => (of ? { ...of, as } : [])),
  ];
  const inputs = derivedSource(
    build,
    paths.map((path) => {
      const value = compilePath(build, source, path);
      rows.select(sql`${value.sql} as ${build.name(path.as)}`);
      return { ...value.column, name: path.as };
    }),
  );

  const keys = plan.groups.map(({ as, bucket }) =>
    bucket ? compileBucket(build, build.ref(inputs, as), bucket) : build.ref(inputs, as),
  );
  const outputs = [...keys, ...plan.measures.map((each) => compileMeasure(build, inputs, each))];
  const groups = knex
    .select(outputs.map((output) => sql`${output.sql} as ${build.name(output.column.name)}`))
    .from(rows.as(inputs.alias));
  for (const key of keys) groups.groupBy(key.sql);

  const columns = outputs.map(({ column }) => column);
  const results = derivedSource(build, columns);
  const wanted = knex.select("*").from(groups.as(results.alias));
  if (plan.having) wanted.where(compileCondition(build, results, plan.having));
  return build.finish(applyWindow(build, results, wanted, plan), columns);
}
