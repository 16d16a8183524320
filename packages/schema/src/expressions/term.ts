import type { Json, StorageKind, User, Values } from "@plinth/types";
import Big from "big.js";
import { Mistake } from "../mistake.ts";
import type { Relation } from "../model.ts";

/**
 * Known for every part of an expression when it is loaded. `null` fits wherever any other does. `json` is a whole
 * field, and `a JSON value` is what stands at a key in one.
 */
export type Type =
  | "number"
  | "text"
  | "boolean"
  | "date"
  | "datetime"
  | "time"
  | "list"
  | "json"
  | "a JSON value"
  | "null";

/** A number is a `Big`. `undefined` is the outcome of a comparison that is skipped. */
export type Value = Big | Json | undefined;

/** All that an expression can see. */
export interface Scope {
  readonly record: Values;
  readonly now: string;
  readonly user: User | undefined;
  /** In the run of an automation that an event has set off. */
  readonly event?: Json;
  /** A record that a lookup points to. Core loads these beforehand. */
  follow(relation: Relation, id: string): Values | undefined;
}

/**
 * Decides what a comparison with an unset value gives. In a `formula`, `==` and `!=` are exact and
 * the others are false. In a `guard` all are false. In what must `hold`, all are skipped.
 */
export type Mode = "formula" | "guard" | "hold";

export interface Term {
  readonly type: Type;
  /** Its text, if it is a string literal. */
  readonly literal?: string;
  /** The values that it can have, if it is a select. */
  readonly options?: readonly string[];
  evaluate(scope: Scope): Value;
}

export const TYPE_OF_KIND: Readonly<Record<StorageKind, Type>> = {
  text: "text",
  integer: "number",
  float: "number",
  decimal: "number",
  boolean: "boolean",
  date: "date",
  time: "time",
  datetime: "datetime",
  list: "list",
  json: "json",
};

export function constant(type: Type, value: Value): Term {
  return { type, evaluate: () => value };
}

export function isUnset(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

/** A term that is unset whenever any of its operands is. */
export function strict<Operands extends unknown[]>(
  type: Type,
  operands: readonly Term[],
  run: (...values: Operands) => Value,
  otherwise: () => Value = () => null,
): Term {
  return {
    type,
    evaluate(scope) {
      const values = operands.map((operand) => operand.evaluate(scope));
      return values.some(isUnset) ? otherwise() : run(...(values as Operands));
    },
  };
}

export function isBlank(value: Value): boolean {
  if (typeof value === "string") return value.trim() === "";
  return isUnset(value) || (Array.isArray(value) && value.length === 0);
}

export function isTruthy(value: Value): boolean {
  if (value instanceof Big) return !value.eq(0);
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** How a value reads inside text. An unset one is empty. */
export function toText(value: Value): string {
  if (value instanceof Big) return value.toFixed();
  if (Array.isArray(value)) return value.map(toText).join(", ");
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

export function toJson(value: Value): Json {
  return value instanceof Big ? value.toNumber() : (value ?? null);
}

export function skipped(mode: Mode): false | undefined {
  return mode === "hold" ? undefined : false;
}

export function expectType(term: Term, types: readonly Type[], where: string): void {
  if (term.type === "null" || types.includes(term.type)) return;
  throw new Mistake(`${where} needs ${types.join(" or ")}, and is given ${term.type}`);
}

/** The one type of all the terms, which are alternatives for one result. */
export function commonType(terms: readonly Term[], where: string): Type {
  const [type = "null", other] = new Set(
    terms.map((term) => term.type).filter((each) => each !== "null"),
  );
  if (other)
    throw new Mistake(
      `${where} gives ${type} in one case and ${other} in another; make them the same`,
    );
  return type;
}
