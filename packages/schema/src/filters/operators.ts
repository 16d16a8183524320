import {
  ANY_TEXT,
  allOf,
  anyOf,
  type Comparison,
  type Condition,
  LimitError,
  type Limits,
  type Message,
  msg,
  NEVER,
  not,
  type Pattern,
  quote,
  readDate,
  type Scalar,
  type StorageKind,
} from "@plinth/types";
import { Refusal } from "../fields/field-type.ts";
import { readOperand } from "../fields/operand.ts";
import { didYouMean } from "../suggest.ts";
import { invalid } from "./errors.ts";
import { likePattern, literalPattern } from "./pattern.ts";

/** The left side of a condition. */
export interface Subject {
  /** As the caller wrote it. */
  readonly name: string;
  readonly column: string;
  readonly kind: StorageKind;
  /** Brings a value to the form in which it would be stored. */
  normalize(value: unknown): unknown;
}

/** The filter that a condition is part of. */
export interface FilterScope {
  readonly parameter: string;
  readonly limits: Limits;
  /** Counts terms against the limit. */
  spend(terms: number): void;
}

/** SQLite and PostgreSQL both refuse patterns that are much longer. */
const LONGEST_PATTERN = 1_000;

/** One field's conditions, by operator. */
class Term {
  readonly #subject: Subject;
  readonly #scope: FilterScope;

  constructor(subject: Subject, scope: FilterScope) {
    this.#subject = subject;
    this.#scope = scope;
  }

  equals(value: unknown): Condition {
    if (value === null) return { op: "unset", column: this.#subject.column };
    if (Array.isArray(value))
      throw this.#refuse(msg`is a list; use \`in\` to match any of several values`);
    return this.compare("=", value);
  }

  isNull(value: unknown): Condition {
    if (typeof value !== "boolean") throw this.#refuse(msg`must be true or false after $null`);
    return value ? this.equals(null) : not(this.equals(null));
  }

  compare(op: Comparison, given: unknown): Condition {
    const { column, kind } = this.#subject;
    if (kind === "list")
      throw this.#refuse(msg`is compared with a list field; use \`contains\` or \`in\``);
    if (this.#isWholeDay(given)) return this.#compareDay(op, given);
    const value = this.#operand(given);
    if (kind === "integer" && !Number.isSafeInteger(value))
      return this.#compareInteger(op, Number(value));
    return { op, column, value };
  }

  between(range: unknown): Condition {
    if (!Array.isArray(range) || range.length !== 2)
      throw this.#refuse(msg`must be a list of two, as [from, to]`);
    return allOf([this.compare(">=", range[0]), this.compare("<=", range[1])]);
  }

  isIn(list: unknown): Condition {
    const { column, kind, name } = this.#subject;
    const { limits, spend } = this.#scope;
    if (!Array.isArray(list)) throw this.#refuse(msg`must be a list`);
    if (list.length > limits.in_values) {
      throw new LimitError(
        msg`The list for ${quote(name)} has too many values.`,
        "in_values",
        limits,
      );
    }
    const items = [...new Set<unknown>(list)];
    const isOwnTerm = (item: unknown): boolean => item === null || this.#isWholeDay(item);
    spend(items.filter((item) => this.#isWholeDay(item)).length);

    const values = items
      .filter((item) => !isOwnTerm(item))
      .map((item) => this.#operand(item))
      .filter((value) => kind !== "integer" || Number.isSafeInteger(value));
    const terms = items.filter(isOwnTerm).map((item) => this.equals(item));
    return anyOf(values.length > 0 ? [{ op: "in", column, value: values }, ...terms] : terms);
  }

  contains(value: unknown): Condition {
    const { column, kind } = this.#subject;
    if (kind === "list") return { op: "in", column, value: [this.#operand(value)] };
    return this.matches(value, (text) => [ANY_TEXT, ...literalPattern(text), ANY_TEXT]);
  }

  matches(value: unknown, toPattern: (text: string) => Pattern): Condition {
    const { column, kind, name } = this.#subject;
    if (kind !== "text") {
      throw invalid(
        this.#scope.parameter,
        msg`${quote(name)} is not text, so it cannot be matched against text.`,
      );
    }
    const text = String(this.#operand(value));
    if (text.length > LONGEST_PATTERN)
      throw this.#refuse(msg`must have at most ${LONGEST_PATTERN} characters`);
    return { op: "matches", column, value: toPattern(text) };
  }

  #isWholeDay(value: unknown): value is string {
    return (
      this.#subject.kind === "datetime" &&
      typeof value === "string" &&
      readDate(value) !== undefined
    );
  }

  #compareDay(op: Comparison, day: string): Condition {
    if (op === "=") return this.between([day, day]);
    const time = op === ">=" || op === "<" ? "00:00:00.000" : "23:59:59.999";
    return { op, column: this.#subject.column, value: `${day}T${time}Z` };
  }

  /** An integer column is only ever compared with integers that it could hold. */
  #compareInteger(op: Comparison, value: number): Condition {
    if (op === "=") return NEVER;
    const { column } = this.#subject;
    const wantsGreater = op.startsWith(">");
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return wantsGreater === value < 0 ? not({ op: "unset", column }) : NEVER;
    }
    return wantsGreater
      ? { op: ">=", column, value: Math.ceil(value) + 0 }
      : { op: "<=", column, value: Math.floor(value) };
  }

  #operand(value: unknown): Scalar {
    const operand = readOperand(this.#subject.kind, this.#subject.normalize(value));
    if (operand instanceof Refusal) throw this.#refuse(operand.reason);
    return operand;
  }

  #refuse(reason: Message | string): Error {
    return invalid(
      this.#scope.parameter,
      msg`The value for ${quote(this.#subject.name)} in ${quote(this.#scope.parameter)} ${reason}.`,
    );
  }
}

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

export function applyOperator(
  subject: Subject,
  spelling: string,
  value: unknown,
  scope: FilterScope,
): Condition {
  const operator = BY_SPELLING.get(spelling.toLowerCase());
  if (operator) return operator(new Term(subject, scope), value);
  const sameForm = OPERATORS.flatMap(([spellings]) => spellings).filter(
    (known) => known.startsWith("$") === spelling.startsWith("$"),
  );
  throw invalid(
    scope.parameter,
    msg`There is no operator ${quote(spelling)}, used on ${quote(subject.name)}. ${didYouMean(spelling, sameForm)}`,
  );
}
