import {
  type AggregatePlan,
  type Column,
  type ColumnPath,
  compare,
  type Json,
  type Measure,
  type Row,
  type Values,
} from "@plinth/types";
import { sorted, windowed } from "./read.ts";
import { compilePath, compileTest, select, type View } from "./select.ts";

function columnAt(view: View, table: string, path: ColumnPath): Column | undefined {
  const { columns } = view(path.through?.at(-1)?.table ?? table).table;
  return columns.find((column) => column.name === path.column);
}

/** Neumaier's summation, which carries the error of each addition along. */
function sumFloats(values: readonly number[]): number {
  let sum = 0;
  let lost = 0;
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** The sum divided by `parts`. Decimals are added as whole numbers of their smallest unit. */
function share(values: readonly number[], column: Column | undefined, parts: number): number {
  if (column?.kind === "float") return Number((sumFloats(values) / parts).toPrecision(15));
  const unit = 10 ** (column?.scale ?? 0);
  const units = values.reduce((sum, value) => sum + BigInt(Math.round(value * unit)), 0n);
  return Number(units) / (parts * unit);
}

function compileMeasure(view: View, table: string, { func, of }: Measure): (rows: Row[]) => Json {
  if (!of) return (rows) => rows.length;
  const path = compilePath(view, of);
  const column = columnAt(view, table, of);
  return (rows) => {
    const values = rows.map(path).filter((value) => value !== null);
    if (func === "count") return values.length;
    if (values.length === 0) return null;
    if (func === "min") return values.reduce((a, b) => (compare(a, b) <= 0 ? a : b));
    if (func === "max") return values.reduce((a, b) => (compare(a, b) >= 0 ? a : b));
    return share(values as number[], column, func === "avg" ? values.length : 1);
  };
}

function grouped(view: View, plan: AggregatePlan): { keys: Values; rows: Row[] }[] {
  const rows = select(view, plan);
  if (plan.groups.length === 0) return [{ keys: {}, rows }];

  const paths = plan.groups.map((group) => [group.as, compilePath(view, group)] as const);
  const groups = new Map<string, { keys: Values; rows: Row[] }>();
  for (const row of rows) {
    const keys = Object.fromEntries(paths.map(([as, path]) => [as, path(row)]));
    const identity = JSON.stringify(keys);
    const group = groups.get(identity) ?? { keys, rows: [] };
    group.rows.push(row);
    groups.set(identity, group);
  }
  return [...groups.values()];
}

export function aggregate(view: View, plan: AggregatePlan): Values[] {
  const measures = plan.measures.map(
    (measure) => [measure.as, compileMeasure(view, plan.table, measure)] as const,
  );
  const results = grouped(view, plan).map(({ keys, rows }) => ({
    ...keys,
    ...Object.fromEntries(measures.map(([as, measure]) => [as, measure(rows)])),
  }));
  return windowed(sorted(view, results.filter(compileTest(view, plan.having)), plan.order), plan);
}
