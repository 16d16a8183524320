import {
  type AggregatePlan,
  type Column,
  type ColumnPath,
  compare,
  type Group,
  type Json,
  KIND_INSIDE,
  type Measure,
  type Row,
  type Values,
} from "@plinth/types";
import { bucketOf } from "./bucket.ts";
import { windowed } from "./read.ts";
import type { Scan } from "./scan.ts";
import { matching, select, valuesAt } from "./select.ts";

function columnAt(scan: Scan, table: string, path: ColumnPath): Column | undefined {
  if (path.inside) return { name: path.column, kind: KIND_INSIDE[path.inside.type] };
  const { columns } = scan.rowsOf(path.through?.at(-1)?.table ?? table).table;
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

/** One group's values, and the positions of its rows. */
interface Grouped {
  readonly keys: Values;
  readonly positions: number[];
}

async function measureOn(
  scan: Scan,
  table: string,
  rows: readonly Row[],
  { func, of }: Measure,
): Promise<(group: Grouped) => Json> {
  if (!of) return ({ positions }) => positions.length;
  const all = await valuesAt(scan, rows, of);
  const column = columnAt(scan, table, of);
  return ({ positions }) => {
    const values = positions.map((at) => all[at] ?? null).filter((value) => value !== null);
    if (func === "count") return values.length;
    if (func === "count_distinct") return new Set(values).size;
    if (values.length === 0) return null;
    if (func === "min") return values.reduce((a, b) => (compare(a, b) <= 0 ? a : b));
    if (func === "max") return values.reduce((a, b) => (compare(a, b) >= 0 ? a : b));
    return share(values as number[], column, func === "avg" ? values.length : 1);
  };
}

async function keysOf(scan: Scan, rows: readonly Row[], group: Group): Promise<Json[]> {
  const values = await valuesAt(scan, rows, group);
  const { bucket } = group;
  return bucket ? scan.map(values, (value) => value && bucketOf(String(value), bucket)) : values;
}

async function grouped(scan: Scan, rows: readonly Row[], plan: AggregatePlan): Promise<Grouped[]> {
  if (plan.groups.length === 0) return [{ keys: {}, positions: [...rows.keys()] }];

  const columns: [string, Json[]][] = [];
  for (const group of plan.groups) columns.push([group.as, await keysOf(scan, rows, group)]);
  const groups = new Map<string, Grouped>();
  await scan.map(rows, (_, at) => {
    const keys = Object.fromEntries(columns.map(([as, values]) => [as, values[at] ?? null]));
    const identity = JSON.stringify(keys);
    const group = groups.get(identity) ?? { keys, positions: [] };
    group.positions.push(at);
    groups.set(identity, group);
  });
  return [...groups.values()];
}

export async function aggregate(scan: Scan, plan: AggregatePlan): Promise<Values[]> {
  const rows = await select(scan, plan);
  const groups = await grouped(scan, rows, plan);
  for (const measure of plan.measures) {
    const measured = await measureOn(scan, plan.table, rows, measure);
    await scan.map(groups, (group) => Object.assign(group.keys, { [measure.as]: measured(group) }));
  }
  const results = groups.map(({ keys }) => keys);
  return windowed(scan, await matching(scan, results, plan.having), plan);
}
