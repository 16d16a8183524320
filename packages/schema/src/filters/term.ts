import {
  ANY_TEXT,
  allOf,
  anyOf,
  type Comparison,
  type Condition,
  LimitError,
  type Message,
  msg,
  NEVER,
  not,
  type Pattern,
  quote,
  type Scalar,
} from "@plinth/types";
import { Refusal } from "../fields/field-type.ts";
import { parseCircle } from "../fields/location.ts";
import { readOperand } from "../fields/operand.ts";
import { invalid } from "./errors.ts";
import { compareWithTime, needsCalendar } from "./moments.ts";
import { literalPattern } from "./pattern.ts";
import { type FilterScope, refuseValue, type Subject } from "./subject.ts";

/** SQLite and PostgreSQL both refuse patterns that are much longer. */
const LONGEST_PATTERN = 1_000;

/** One field's conditions, by operator. */
export class Term {
  protected readonly subject: Subject;
  protected readonly scope: FilterScope;

  constructor(subject: Subject, scope: FilterScope) {
    this.subject = subject;
    this.scope = scope;
  }

  equals(value: unknown): Condition {
    const { column, inside } = this.subject;
    if (value === null) return { op: "unset", column, inside };
    if (Array.isArray(value))
      throw this.refuse(msg`is a list; use \`in\` to match any of several values`);
    return this.compare("=", value);
  }

  isNull(value: unknown): Condition {
    if (typeof value !== "boolean") throw this.refuse(msg`must be true or false after $null`);
    return value ? this.equals(null) : not(this.equals(null));
  }

  compare(op: Comparison, given: unknown): Condition {
    const { column, inside, kind } = this.subject;
    if (kind === "list")
      throw this.refuse(msg`is compared with a list field; use \`contains\` or \`in\``);
    if (needsCalendar(kind, given)) return compareWithTime(this.subject, op, given, this.scope);
    const value = this.operand(given);
    if (kind === "integer" && !Number.isSafeInteger(value))
      return this.#compareInteger(op, Number(value));
    return { op, column, inside, value };
  }

  between(range: unknown): Condition {
    if (!Array.isArray(range) || range.length !== 2)
      throw this.refuse(msg`must be a list of two, as [from, to]`);
    return allOf([this.compare(">=", range[0]), this.compare("<=", range[1])]);
  }

  isIn(list: unknown): Condition {
    const { column, inside, kind } = this.subject;
    const items = this.itemsOf(list);
    const isOwnTerm = (item: unknown): boolean => item === null || needsCalendar(kind, item);
    this.scope.spend(items.filter((item) => needsCalendar(kind, item)).length);

    const values = items
      .filter((item) => !isOwnTerm(item))
      .map((item) => this.operand(item))
      .filter((value) => kind !== "integer" || Number.isSafeInteger(value));
    const terms = items.filter(isOwnTerm).map((item) => this.equals(item));
    if (values.length === 0) return anyOf(terms);
    return anyOf([{ op: "in", column, inside, value: values }, ...terms]);
  }

  contains(value: unknown): Condition {
    const { column, kind } = this.subject;
    if (kind === "list") return { op: "in", column, value: [this.operand(value)] };
    return this.matches(value, (text) => [ANY_TEXT, ...literalPattern(text), ANY_TEXT]);
  }

  matches(value: unknown, toPattern: (text: string) => Pattern): Condition {
    const { column, inside, kind, name } = this.subject;
    if (kind !== "text") {
      throw invalid(
        this.scope.parameter,
        msg`${quote(name)} is not text, so it cannot be matched against text.`,
      );
    }
    const text = String(this.operand(value));
    if (text.length > LONGEST_PATTERN)
      throw this.refuse(msg`must have at most ${LONGEST_PATTERN} characters`);
    return { op: "matches", column, inside, value: toPattern(text) };
  }

  near(given: unknown): Condition {
    const { column, name, isLocation } = this.subject;
    if (!isLocation) {
      throw invalid(
        this.scope.parameter,
        msg`${quote(name)} is not a location, so it cannot be near anything. Use $near on a field with \`type: location\`.`,
      );
    }
    const value = parseCircle(given);
    if (value instanceof Refusal) throw this.refuse(value.reason);
    return { op: "near", column, value };
  }

  /** The values of an `in`, each once. */
  protected itemsOf(list: unknown): unknown[] {
    const { limits } = this.scope;
    if (!Array.isArray(list)) throw this.refuse(msg`must be a list`);
    if (list.length <= limits.in_values) return [...new Set<unknown>(list)];
    const tooMany = msg`The list for ${quote(this.subject.name)} has too many values.`;
    throw new LimitError(tooMany, "in_values", limits);
  }

  protected operand(value: unknown): Scalar {
    const operand = readOperand(this.subject.kind, this.subject.normalize(value));
    if (operand instanceof Refusal) throw this.refuse(operand.reason);
    return operand;
  }

  protected refuse(reason: Message | string): Error {
    return refuseValue(this.subject, this.scope, reason);
  }

  /** An integer column is only ever compared with integers that it could hold. */
  #compareInteger(op: Comparison, value: number): Condition {
    if (op === "=") return NEVER;
    const { column } = this.subject;
    const wantsGreater = op.startsWith(">");
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return wantsGreater === value < 0 ? not({ op: "unset", column }) : NEVER;
    }
    return wantsGreater
      ? { op: ">=", column, value: Math.ceil(value) + 0 }
      : { op: "<=", column, value: Math.floor(value) };
  }
}
