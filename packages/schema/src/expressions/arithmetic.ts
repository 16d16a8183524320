import { DAY_MS, formatInstant } from "@plinth/types";
import Big from "big.js";
import { Mistake } from "../mistake.ts";
import { instantOf } from "./calendar.ts";
import { beside } from "./comparison.ts";
import { bounded, divide, power, remainder } from "./decimal.ts";
import type { Inputs } from "./inputs.ts";
import { narrowed } from "./json-value.ts";
import { expectType, strict, type Term, toText } from "./term.ts";

const OPERATIONS = new Map<string, (left: Big, right: Big) => Big | null>([
  ["+", (left, right) => bounded(left.plus(right))],
  ["-", (left, right) => bounded(left.minus(right))],
  ["*", (left, right) => bounded(left.times(right))],
  ["/", divide],
  ["%", remainder],
  ["**", power],
]);

export function concatenate(terms: readonly Term[]): Term {
  return {
    type: "text",
    evaluate: (scope) => terms.map((term) => toText(term.evaluate(scope))).join(""),
  };
}

function isMoment({ type }: Term): boolean {
  return type === "date" || type === "datetime";
}

function daysBetween(later: Term, earlier: Term, inputs: Inputs): Term {
  const ends = [later, earlier].map((end) =>
    later.type === earlier.type ? end : instantOf(end, inputs),
  );
  return strict("number", ends, (to: string, from: string) =>
    divide(new Big(Date.parse(to) - Date.parse(from)), new Big(DAY_MS)),
  );
}

function shift(moment: Term, days: Term, sign: number): Term {
  const isDate = moment.type === "date";
  expectType(days, ["number"], "adding days");
  return strict(moment.type, [moment, days], (start: string, count: Big) => {
    const offset = (isDate ? Math.trunc(count.toNumber()) : count.toNumber()) * DAY_MS;
    const instant = formatInstant(new Date(Date.parse(start) + sign * Math.round(offset)));
    return (isDate ? instant?.slice(0, 10) : instant) ?? null;
  });
}

export function compileArithmetic(
  operator: string,
  first: Term,
  second: Term,
  inputs: Inputs,
): Term {
  if (operator === "+" && (first.type === "text" || second.type === "text"))
    return concatenate([first, second]);
  const [left, right] = [narrowed(first, ["number"]), narrowed(second, ["number"])];
  if (operator === "+" && isMoment(left)) return shift(left, right, 1);
  if (operator === "+" && isMoment(right)) return shift(right, left, 1);
  if (operator === "-" && (isMoment(left) || isMoment(right))) {
    const [later, earlier] = [beside(left, right), beside(right, left)];
    if (isMoment(later))
      return isMoment(earlier) ? daysBetween(later, earlier, inputs) : shift(later, earlier, -1);
  }

  const operation = OPERATIONS.get(operator);
  if (!operation)
    throw new Mistake(
      `there is no operator \`${operator}\`; use + - * / % ** == != < <= > >= && || ?? or ?:`,
    );
  for (const operand of [left, right]) expectType(operand, ["number"], `\`${operator}\``);
  return strict("number", [left, right], operation);
}
