import { compare, type Json, type Order, type Values } from "@plinth/types";
import type { Scan } from "./scan.ts";
import { testOn, valuesAt } from "./select.ts";

/** So many rows are sorted in one step. */
const RUN_LENGTH = 256;

/** Compares two rows by their positions. */
type Comparator = (left: number, right: number) => number;

async function keysFor(scan: Scan, rows: readonly Values[], term: Order): Promise<Json[]> {
  if (!term.score) return valuesAt(scan, rows, term);
  const tests = await Promise.all(term.score.map((condition) => testOn(scan, rows, condition)));
  return scan.map(rows, (row) => tests.filter((test) => test(row)).length);
}

async function comparatorFor(
  scan: Scan,
  rows: readonly Values[],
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
