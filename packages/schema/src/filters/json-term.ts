import {
  anyOf,
  type Comparison,
  type Condition,
  type Inside,
  KIND_INSIDE,
  msg,
  type Pattern,
  type Scalar,
} from "@plinth/types";
import { describeValue, Refusal } from "../fields/field-type.ts";
import { readOperand } from "../fields/operand.ts";
import { namesTime } from "../time/relative.ts";
import type { FilterScope, Subject } from "./subject.ts";
import { Term } from "./term.ts";

type ScalarType = Exclude<Inside["type"], "any">;

/** The conditions on a value inside a `json` field. Each looks only at values of its operand's type. */
export class JsonTerm extends Term {
  readonly #keys: readonly string[];

  constructor(subject: Subject, keys: readonly string[], scope: FilterScope) {
    super(subject, scope);
    this.#keys = keys;
  }

  override equals(value: unknown): Condition {
    return value === null && this.#keys.length > 0
      ? this.#as("any").equals(null)
      : super.equals(value);
  }

  override compare(op: Comparison, value: unknown): Condition {
    if (op !== "=" && namesTime(value))
      throw this.refuse(
        msg`is a time, and JSON holds no dates. Compare with text, or use a datetime field.`,
      );
    return this.#as(this.#typeOf(value)).compare(op, this.operand(value));
  }

  override isIn(list: unknown): Condition {
    const items = this.itemsOf(list);
    const set = items.filter((item) => item !== null);
    const terms = [...new Set(set.map((item) => this.#typeOf(item)))]
      .sort()
      .map((type) => this.#as(type).isIn(set.filter((item) => this.#typeOf(item) === type)));
    return anyOf(set.length < items.length ? [...terms, this.equals(null)] : terms);
  }

  /** A member of a list, or a part of a text. */
  override contains(given: unknown): Condition {
    const [keys, value] = [this.#keys, this.operand(given)];
    const member: Condition = { op: "member", column: this.subject.column, keys, value };
    if (typeof value !== "string" || keys.length === 0) return member;
    return anyOf([member, this.#as("string").contains(value)]);
  }

  override matches(value: unknown, toPattern: (text: string) => Pattern): Condition {
    return this.#as("string").matches(value, toPattern);
  }

  protected override operand(given: unknown): Scalar {
    const value = readOperand(KIND_INSIDE[this.#typeOf(given)], this.subject.normalize(given));
    if (value instanceof Refusal) throw this.refuse(value.reason);
    return value;
  }

  #typeOf(given: unknown): ScalarType {
    const type = typeof this.subject.normalize(given);
    if (type === "string" || type === "number" || type === "boolean") return type;
    throw this.refuse(msg`must be text, a number or a boolean, not ${describeValue(given)}`);
  }

  #as(type: Inside["type"]): Term {
    const { name, column, normalize } = this.subject;
    const keys = this.#keys;
    if (keys.length === 0)
      throw this.refuse(
        msg`can only be compared with null. Name a key in it, as in ${`${name}.plan`}.`,
      );
    const subject = { name, column, normalize, kind: KIND_INSIDE[type], inside: { keys, type } };
    return new Term(subject, this.scope);
  }
}
