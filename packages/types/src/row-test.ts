import { compare } from "./compare.ts";
import { matchesPattern, wordRegex } from "./pattern.ts";
import type { Comparison, Condition, Link } from "./plan.ts";
import { type Json, own, type Scalar, type Values } from "./values.ts";

/** A row's value. Rows lack the columns that were added after they were stored. */
export function cell(row: Readonly<Record<string, Json>>, column: string): Json {
  return own(row, column) ?? null;
}

/** The set values in a cell: none, one, or the members of a list. */
export function members(value: Json): readonly Scalar[] {
  if (value === null) return [];
  return (Array.isArray(value) ? value : [value]) as Scalar[];
}

export type Test = (row: Values) => boolean;

const ACCEPTS: Record<Comparison, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** What a condition means for one row. `some` answers for the links in it. */
export function testFor(
  condition: Condition | undefined,
  some: (link: Link) => Test = () => () => false,
): Test {
  if (!condition) return () => true;
  switch (condition.op) {
    case "and": {
      const tests = condition.terms.map((term) => testFor(term, some));
      return (row) => tests.every((test) => test(row));
    }
    case "or": {
      const tests = condition.terms.map((term) => testFor(term, some));
      return (row) => tests.some((test) => test(row));
    }
    case "not": {
      const test = testFor(condition.term, some);
      return (row) => !test(row);
    }
    case "unset":
      return (row) => cell(row, condition.column) === null;
    case "in": {
      const wanted = new Set(condition.value);
      return (row) => members(cell(row, condition.column)).some((value) => wanted.has(value));
    }
    case "after":
      return (row) => {
        for (const [at, column] of condition.columns.entries()) {
          const value = cell(row, column);
          const order = value === null ? -1 : compare(value, condition.value[at] ?? null);
          if (order !== 0) return order > 0;
        }
        return false;
      };
    case "matches":
      return (row) => {
        const text = cell(row, condition.column);
        return typeof text === "string" && matchesPattern(text, condition.value);
      };
    case "word": {
      const word = new RegExp(wordRegex(condition.value, condition.edge));
      return (row) => {
        const text = cell(row, condition.column);
        return typeof text === "string" && word.test(text);
      };
    }
    case "tokens":
      return () => true;
    case "some":
      return some(condition.link);
    default:
      return (row) => {
        const value = cell(row, condition.column);
        return value !== null && ACCEPTS[condition.op](compare(value, condition.value));
      };
  }
}
