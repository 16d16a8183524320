import type { Inside } from "./plan.ts";
import { isPlainObject, type Json, own } from "./values.ts";

/** What these keys lead to, through objects. It is null if one is missing. */
export function valueUnder(whole: Json, keys: readonly string[]): Json {
  let value = whole;
  for (const key of keys) value = isPlainObject(value) ? (own(value, key) ?? null) : null;
  return value;
}

export function valueInside(whole: Json, { keys, type }: Inside): Json {
  const value = valueUnder(whole, keys);
  if (value === null) return null;
  if (type === "any") return JSON.stringify(value);
  return typeof value === type ? value : null;
}

/** The kind of column that would hold what each type gives. */
export const KIND_INSIDE = {
  boolean: "boolean",
  number: "float",
  string: "text",
  any: "text",
} as const;
