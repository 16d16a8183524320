/** Any value that JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A set value that can be compared and sorted. */
export type Scalar = string | number | boolean;

/** A record, as drivers hold it and as callers get it. An unset value is `null`. */
export type Row = { id: string; [column: string]: Json };

/** Some of a record's values, by field name. */
export type Values = { [column: string]: Json };

export type JsonSchema = { [keyword: string]: Json };

/** True for what `{}` and `JSON.parse` make, and false for lists, dates and other instances. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Reads a key without consulting the prototype, since a field may be called `constructor`. */
export function own<T>(values: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(values, key) ? values[key] : undefined;
}

/** The texts in a value: one, the members of a list, or none. */
export function textsIn(value: Json | undefined): readonly string[] {
  if (Array.isArray(value)) return value.filter((item) => typeof item === "string");
  return typeof value === "string" ? [value] : [];
}

/** False for text that some store would refuse or alter: a NUL, or half a surrogate pair. */
export function isStorableText(text: string): boolean {
  return text.isWellFormed() && !text.includes("\0");
}

/** The same text whatever the order of the keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, each: unknown) =>
    isPlainObject(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
}

/** Copies lists and plain objects at any depth, and leaves dates and other instances as they are. */
export function deepCopy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(deepCopy) as T;
  return isPlainObject(value)
    ? (Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)])) as T)
    : value;
}
