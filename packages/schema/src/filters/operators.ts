import { ANY_TEXT, type Condition, msg, not, quote } from "@plinth/types";
import { didYouMean } from "../suggest.ts";
import { invalid } from "./errors.ts";
import { JsonTerm } from "./json-term.ts";
import { likePattern, literalPattern } from "./pattern.ts";
import type { FilterScope, Subject } from "./subject.ts";
import { Term } from "./term.ts";

type Operator = (term: Term, value: unknown) => Condition;

/** Each operator's spellings: first in the array form, then in the object form. */
const OPERATORS: readonly [spellings: readonly string[], Operator][] = [
  [["=", "==", "$eq"], (term, value) => term.equals(value)],
  [["!=", "<>", "$ne"], (term, value) => not(term.equals(value))],
  [["$null"], (term, value) => term.isNull(value)],
  [[">", "$gt"], (term, value) => term.compare(">", value)],
  [[">=", "$gte"], (term, value) => term.compare(">=", value)],
  [["<", "$lt"], (term, value) => term.compare("<", value)],
  [["<=", "$lte"], (term, value) => term.compare("<=", value)],
  [["between", "$between"], (term, value) => term.between(value)],
  [["in", "$in"], (term, value) => term.isIn(value)],
  [["nin", "not in", "$nin"], (term, value) => not(term.isIn(value))],
  [["contains", "$contains"], (term, value) => term.contains(value)],
  [
    ["startswith", "$startsWith"],
    (term, value) => term.matches(value, (text) => [...literalPattern(text), ANY_TEXT]),
  ],
  [
    ["endswith", "$endsWith"],
    (term, value) => term.matches(value, (text) => [ANY_TEXT, ...literalPattern(text)]),
  ],
  [["like", "$like"], (term, value) => term.matches(value, likePattern)],
  [["near", "$near"], (term, value) => term.near(value)],
];

const BY_SPELLING = new Map(
  OPERATORS.flatMap(([spellings, operator]) =>
    spellings.map((spelling) => [spelling.toLowerCase(), operator] as const),
  ),
);

/** An operator as the object form spells it. */
export function inObjectForm(spelling: string): string {
  const operator = BY_SPELLING.get(spelling.toLowerCase());
  return OPERATORS.find(([, each]) => each === operator)?.[0].at(-1) ?? spelling;
}

function termFor(subject: Subject, scope: FilterScope): Term {
  return subject.keys ? new JsonTerm(subject, subject.keys, scope) : new Term(subject, scope);
}

export function applyOperator(
  subject: Subject,
  spelling: string,
  value: unknown,
  scope: FilterScope,
): Condition {
  const operator = BY_SPELLING.get(spelling.toLowerCase());
  if (operator) return operator(termFor(subject, scope), value);
  const sameForm = OPERATORS.flatMap(([spellings]) => spellings).filter(
    (known) => known.startsWith("$") === spelling.startsWith("$"),
  );
  throw invalid(
    scope.parameter,
    msg`There is no operator ${quote(spelling)}, used on ${quote(subject.name)}. ${didYouMean(spelling, sameForm)}`,
  );
}
