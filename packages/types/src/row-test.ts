import { compare } from "./compare.ts";
import { valueInside, valueUnder } from "./inside.ts";
import { matchesPattern, wordRegex } from "./pattern.ts";
import { coordinatesOf, type Point, reachOf, separation } from "./places.ts";
import type { Comparison, Condition, Link, Operand } from "./plan.ts";
import { type Json, own, type Scalar, type Values } from "./values.ts";

/** A row's value. Rows lack the columns that were added after they were stored. */
export function cell(row: Readonly<Record<string, Json>>, column: string): Json {
  return own(row, column) ?? null;
}

export function operandIn(row: Readonly<Record<string, Json>>, { column, inside }: Operand): Json {
  return inside ? valueInside(cell(row, column), inside) : cell(row, column);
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
      return (row) => operandIn(row, condition) === null;
    case "in": {
      const wanted = new Set(condition.value);
      return (row) => members(operandIn(row, condition)).some((value) => wanted.has(value));
    }
    case "member":
      return (row) => {
        const list = valueUnder(cell(row, condition.column), condition.keys);
        return Array.isArray(list) && list.includes(condition.value);
      };
    case "near": {
      const [centre, reach] = [coordinatesOf(condition.value), reachOf(condition.value)];
      return (row) => {
        const place = cell(row, condition.column) as Point | null;
        return place !== null && separation(coordinatesOf(place), centre) <= reach;
      };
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
        const text = operandIn(row, condition);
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
        const value = operandIn(row, condition);
        return value !== null && ACCEPTS[condition.op](compare(value, condition.value));
      };
  }
}
