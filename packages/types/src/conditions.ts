import type { Condition } from "./plan.ts";

export const NEVER: Condition = { op: "or", terms: [] };

export function allOf(terms: readonly Condition[]): Condition {
  return terms.length === 1 && terms[0] ? terms[0] : { op: "and", terms };
}

export function anyOf(terms: readonly Condition[]): Condition {
  return terms.length === 1 && terms[0] ? terms[0] : { op: "or", terms };
}

export function not(term: Condition): Condition {
  return term.op === "not" ? term.term : { op: "not", term };
}

/** Both conditions, where an absent one is no restriction. */
export function both(
  first: Condition | undefined,
  second: Condition | undefined,
): Condition | undefined {
  return first && second ? allOf([first, second]) : (first ?? second);
}

export function idIs(id: string): Condition {
  return { op: "=", column: "id", value: id };
}

/** What the condition says of a record that has no values at all. */
export function holdsWhenUnset(condition: Condition): boolean {
  if (condition.op === "not") return !holdsWhenUnset(condition.term);
  if (condition.op === "and") return condition.terms.every(holdsWhenUnset);
  if (condition.op === "or") return condition.terms.some(holdsWhenUnset);
  return condition.op === "unset";
}

/** The conditions that must all hold, however the `and`s are nested. */
export function termsOf(where: Condition | undefined): readonly Condition[] {
  if (!where) return [];
  return where.op === "and" ? where.terms.flatMap(termsOf) : [where];
}

/** The tests that a condition is made of, without what lies behind their links. */
export function testsIn(condition: Condition | undefined): Condition[] {
  if (!condition) return [];
  if (condition.op === "not") return testsIn(condition.term);
  return "terms" in condition ? condition.terms.flatMap(testsIn) : [condition];
}
