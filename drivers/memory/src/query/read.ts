import {
  cell,
  compare,
  type Json,
  type Order,
  type ReadPlan,
  type Row,
  type Streak,
  type Values,
  type Window,
} from "@plinth/types";
import { compilePath, compileTest, select, type View } from "./select.ts";

function compileScore(view: View, score: readonly Streak[]): (row: Values) => number {
  const streaks = score.map((streak) => streak.map((condition) => compileTest(view, condition)));
  return (row) =>
    streaks.reduce((points, tests) => {
      const failed = tests.findIndex((test) => !test(row));
      return points + (failed < 0 ? tests.length : failed);
    }, 0);
}

export function sorted<T extends Values>(view: View, rows: T[], order: readonly Order[] = []): T[] {
  if (order.length === 0) return rows;
  const paths = order.map((term) =>
    term.score ? compileScore(view, term.score) : compilePath(view, term),
  );
  const keyed = rows.map((row) => ({ row, keys: paths.map((path) => path(row)) }));
  keyed.sort((left, right) => {
    for (let at = 0; at < order.length; at++) {
      const difference = compare(left.keys[at] ?? null, right.keys[at] ?? null);
      if (difference !== 0) return order[at]?.descending ? -difference : difference;
    }
    return 0;
  });
  return keyed.map(({ row }) => row);
}

export function windowed<T>(rows: T[], { skip = 0, limit = Infinity }: Window): T[] {
  return rows.slice(skip, skip + limit);
}

function windowedPer(rows: Row[], column: string, { skip = 0, limit = Infinity }: Window): Row[] {
  const seen = new Map<Json, number>();
  return rows.filter((row) => {
    const key = cell(row, column);
    const position = seen.get(key) ?? 0;
    seen.set(key, position + 1);
    return position >= skip && position < skip + limit;
  });
}

/** Lists and JSON are copied on their way in and out, so no caller holds a stored value. */
export function detached(value: Json): Json {
  return typeof value === "object" && value !== null ? structuredClone(value) : value;
}

export function read(view: View, plan: ReadPlan): Row[] {
  const ordered = sorted(view, select(view, plan), plan.order);
  const rows = plan.per
    ? windowedPer(ordered, plan.per, plan).slice(0, plan.atMost)
    : windowed(ordered, plan);
  const sortKeys = (plan.order ?? []).flatMap((term) =>
    term.as ? [{ as: term.as, path: compilePath(view, term) }] : [],
  );
  return rows.map((row) => {
    const result: Values = {};
    for (const column of plan.columns) result[column] = detached(cell(row, column));
    for (const { as, path } of sortKeys) result[as] = path(row);
    return result as Row;
  });
}
