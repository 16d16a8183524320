import { isPlainObject, type JsonSchema, own, textsIn } from "@plinth/types";
import { inline, key, listOf, literal, union } from "./syntax.ts";

const SCALARS: Readonly<Record<string, string>> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "boolean",
  null: "null",
};

export const JSON_VALUE = "JsonValue";

function objectType({ properties, required, additionalProperties: others }: JsonSchema): string {
  if (!isPlainObject(properties)) return `{ [key: string]: ${typeFor(others)} }`;
  const members = Object.entries(properties).map(
    ([name, schema]) =>
      `${key(name)}${textsIn(required).includes(name) ? "" : "?"}: ${typeFor(schema)}`,
  );
  return inline(members);
}

/** The type of the values that a JSON Schema allows. What it cannot say more about is any JSON. */
export function typeFor(given: unknown): string {
  if (!isPlainObject(given)) return JSON_VALUE;
  const schema = given as JsonSchema;
  const values = "const" in schema ? [schema.const ?? null] : schema.enum;
  if (Array.isArray(values)) return union(values.map(literal));

  const alternatives = schema.anyOf ?? schema.oneOf;
  if (schema.type === undefined)
    return Array.isArray(alternatives) ? union(alternatives.map(typeFor)) : JSON_VALUE;
  return union(
    textsIn(schema.type).map((type) => {
      if (type === "array") return listOf(typeFor(schema.prefixItems ? undefined : schema.items));
      return type === "object" ? objectType(schema) : (own(SCALARS, type) ?? JSON_VALUE);
    }),
  );
}
