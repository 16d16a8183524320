import { compare, type Json, render } from "@plinth/types";
import Big from "big.js";
import { Refusal } from "../fields/field-type.ts";
import { parseTemporal } from "../fields/temporal.ts";
import { Mistake } from "../mistake.ts";
import { didYouMean } from "../suggest.ts";
import { dayOf } from "./calendar.ts";
import type { Inputs } from "./inputs.ts";
import { typeOfValue } from "./json-value.ts";
import { constant, isUnset, type Mode, skipped, type Term, type Type, type Value } from "./term.ts";

const ACCEPTS = new Map<string, (order: number) => boolean>([
  ["==", (order) => order === 0],
  ["!=", (order) => order !== 0],
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

export function checkOption(value: unknown, options: readonly string[] | undefined): void {
  if (typeof value !== "string" || !options || options.includes(value)) return;
  throw new Mistake(
    `\`${value}\` is not one of the field's options. ${didYouMean(value, options)}`,
  );
}

/** A term as it is meant beside another: `'2026-03-01'` beside a date is a date. */
export function beside(term: Term, other: Term): Term {
  const { type } = other;
  if (term.literal === undefined || (type !== "date" && type !== "datetime" && type !== "time"))
    return term;
  const kind = type === "datetime" && term.literal.length === 10 ? "date" : type;
  const value = parseTemporal(kind, term.literal);
  if (value instanceof Refusal) throw new Mistake(`'${term.literal}' ${render(value.reason)}`);
  return constant(kind, value);
}

export function compareValues(left: Value, right: Value): number {
  return left instanceof Big ? left.cmp(right as Big) : compare(left as Json, right as Json);
}

const JSON_SCALARS: readonly Type[] = ["text", "number", "boolean", "a JSON value"];

/** Only values in JSON can turn out to have two types, or one that has no order. */
function haveOneType(left: Value, right: Value): boolean {
  return typeOfValue(left) === typeOfValue(right) && JSON_SCALARS.includes(typeOfValue(left));
}

/** Against a date, a datetime counts as its day. */
function comparable(first: Term, second: Term, operator: string, inputs: Inputs): [Term, Term] {
  const [left, right] = [beside(first, second), beside(second, first)];
  const types = [left.type, right.type];
  if (types.includes("date") && types.includes("datetime"))
    return [dayOf(left, inputs), dayOf(right, inputs)];
  if (types.includes("a JSON value") && types.every((type) => JSON_SCALARS.includes(type)))
    return [left, right];
  if (left.type === right.type && left.type !== "list" && left.type !== "json")
    return [left, right];
  throw new Mistake(`\`${operator}\` cannot compare ${left.type} with ${right.type}`);
}

/** Gives nothing if the operator is not a comparison. */
export function compileComparison(
  spelling: string,
  first: Term,
  second: Term,
  inputs: Inputs,
  mode: Mode,
): Term | undefined {
  const operator = spelling.slice(0, 2);
  const accepts = ACCEPTS.get(operator);
  if (!accepts) return undefined;

  const isEquality = operator === "==" || operator === "!=";
  const exactly = (left: Value, right: Value): boolean =>
    accepts(isUnset(left) && isUnset(right) ? 0 : 1);
  // Against a written null it is a test of presence, which is never skipped.
  if (isEquality && (first.type === "null" || second.type === "null")) {
    return {
      type: "boolean",
      evaluate: (scope) => exactly(first.evaluate(scope), second.evaluate(scope)),
    };
  }
  if (isEquality) {
    checkOption(first.literal, second.options);
    checkOption(second.literal, first.options);
  }

  const [left, right] = comparable(first, second, spelling, inputs);
  return {
    type: "boolean",
    evaluate(scope) {
      const [a, b] = [left.evaluate(scope), right.evaluate(scope)];
      if (!isUnset(a) && !isUnset(b))
        return haveOneType(a, b) ? accepts(compareValues(a, b)) : operator === "!=";
      return isEquality && mode === "formula" ? exactly(a, b) : skipped(mode);
    },
  };
}
