import { type Json, valueUnder } from "@plinth/types";
import Big from "big.js";
import type { Term, Type, Value } from "./term.ts";

/* A value inside JSON has no type at load. It takes the one that its place asks for, and is unset if it has another. */

const JSON_TYPES: readonly Type[] = ["text", "number", "boolean", "list"];

/** The JSON type of a set value. A date is text here. */
export function typeOfValue(value: Value): Type {
  if (value instanceof Big) return "number";
  if (Array.isArray(value)) return "list";
  if (typeof value === "string") return "text";
  return typeof value === "boolean" ? "boolean" : "json";
}

/** A last key `length` also gives the length of a list or a text. */
export function valueAtKeys(whole: Json, keys: readonly string[]): Value {
  const holder = keys.at(-1) === "length" ? valueUnder(whole, keys.slice(0, -1)) : null;
  const hasLength = typeof holder === "string" || Array.isArray(holder);
  const value = hasLength ? [...holder].length : valueUnder(whole, keys);
  return typeof value === "number" ? new Big(value) : value;
}

/** The term where one of these types is needed. Any but a value in JSON stays as it is. */
export function narrowed(term: Term, types: readonly Type[]): Term {
  const [type, second] = types.filter((each) => JSON_TYPES.includes(each));
  if (term.type !== "a JSON value" || !type) return term;
  return {
    type: second ? term.type : type,
    evaluate(scope) {
      const value = term.evaluate(scope);
      return types.includes(typeOfValue(value)) ? value : null;
    },
  };
}

/** Alternatives for one result, in which values in JSON take the type of the others, or else `otherwise`. */
export function alike(terms: readonly Term[], otherwise?: Type): Term[] {
  const type = terms.find((term) => JSON_TYPES.includes(term.type))?.type ?? otherwise;
  return terms.map((term) => (type ? narrowed(term, [type]) : term));
}
