import {
  cell,
  compare,
  coordinatesOf,
  type Json,
  type Order,
  type Point,
  separation,
  type Values,
} from "@plinth/types";
import type { Scan } from "./scan.ts";
import { matching, valuesAt } from "./select.ts";

/** So many rows are sorted in one step. */
const RUN_LENGTH = 256;

/** Compares two rows by their positions. */
type Comparator = (left: number, right: number) => number;

function separationsFrom(
  scan: Scan,
  rows: Values[],
  column: string,
  point: Point,
): Promise<Json[]> {
  const from = coordinatesOf(point);
  return scan.map(rows, (row) => {
    const place = cell(row, column) as Point | null;
    return place && separation(coordinatesOf(place), from);
  });
}

async function keysFor(scan: Scan, rows: Values[], term: Order): Promise<Json[]> {
  if (term.point) return separationsFrom(scan, rows, term.column, term.point);
  if (!term.score) return valuesAt(scan, rows, term);
  const points = new Map<Values, number>();
  for (const streak of term.score) {
    let unbroken = rows;
    for (const condition of streak) {
      unbroken = await matching(scan, unbroken, condition);
      await scan.map(unbroken, (row) => points.set(row, (points.get(row) ?? 0) + 1));
    }
  }
  return scan.map(rows, (row) => points.get(row) ?? 0);
}

async function comparatorFor(
  scan: Scan,
  rows: Values[],
  order: readonly Order[],
): Promise<Comparator> {
  const terms: { keys: Json[]; sign: number }[] = [];
  for (const term of order)
    terms.push({ keys: await keysFor(scan, rows, term), sign: term.descending ? -1 : 1 });
  return (left, right) => {
    for (const { keys, sign } of terms) {
      const difference = compare(keys[left] ?? null, keys[right] ?? null);
      if (difference !== 0) return sign * difference;
    }
    return left - right;
  };
}

/** The first `most` rows in this order. It is a merge sort, since the built-in one cannot pause. */
export async function sorted<T extends Values>(
  scan: Scan,
  rows: T[],
  order: readonly Order[] = [],
  most: number = Infinity,
): Promise<T[]> {
  if (order.length === 0 || rows.length < 2) return rows;
  const comparator = await comparatorFor(scan, rows, order);

  async function merge(left: number[], right: number[]): Promise<number[]> {
    const merged: number[] = [];
    for (let [l, r] = [0, 0]; merged.length < Math.min(most, left.length + right.length); ) {
      const [a, b] = [left[l], right[r]];
      const isLeftNext = b === undefined || (a !== undefined && comparator(a, b) < 0);
      merged.push((isLeftNext ? left[l++] : right[r++]) as number);
      if (scan.isDue()) await scan.pause();
    }
    return merged;
  }

  async function sortRange(from: number, to: number): Promise<number[]> {
    if (to - from <= RUN_LENGTH)
      return Array.from({ length: to - from }, (_, at) => from + at).sort(comparator);
    const middle = (from + to) >> 1;
    return merge(await sortRange(from, middle), await sortRange(middle, to));
  }

  return (await sortRange(0, rows.length)).map((at) => rows[at] as T);
}
