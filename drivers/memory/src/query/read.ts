import { cell, type Json, type ReadPlan, type Row, type Values, type Window } from "@plinth/types";
import type { Scan } from "./scan.ts";
import { select, valuesAt } from "./select.ts";
import { sorted } from "./sort.ts";

/** The rows of one window, in its order. */
export async function windowed<T extends Values>(
  scan: Scan,
  rows: T[],
  { order, skip = 0, limit = Infinity }: Window,
): Promise<T[]> {
  return (await sorted(scan, rows, order, skip + limit)).slice(skip, skip + limit);
}

async function windowedPer(
  scan: Scan,
  rows: Row[],
  column: string,
  { order, skip = 0, limit = Infinity, atMost }: ReadPlan,
): Promise<Row[]> {
  const seen = new Map<Json, number>();
  const kept = await scan.filter(await sorted(scan, rows, order), (row) => {
    const key = cell(row, column);
    const position = seen.get(key) ?? 0;
    seen.set(key, position + 1);
    return position >= skip && position < skip + limit;
  });
  return kept.slice(0, atMost);
}

/** Lists and JSON are copied on their way in and out, so no caller holds a stored value. */
export function detached(value: Json): Json {
  return typeof value === "object" && value !== null ? structuredClone(value) : value;
}

export async function read(scan: Scan, plan: ReadPlan): Promise<Row[]> {
  const found = await select(scan, plan);
  const rows = await (plan.per
    ? windowedPer(scan, found, plan.per, plan)
    : windowed(scan, found, plan));
  const sortKeys: { as: string; values: Json[] }[] = [];
  for (const term of plan.order ?? [])
    if (term.as) sortKeys.push({ as: term.as, values: await valuesAt(scan, rows, term) });

  return scan.map(rows, (row, at) => {
    const result: Values = {};
    for (const column of plan.columns) result[column] = detached(cell(row, column));
    for (const { as, values } of sortKeys) result[as] = values[at] ?? null;
    return result as Row;
  });
}
