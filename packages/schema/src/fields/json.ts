import { isPlainObject, type Json, msg, reasonOf, shorten } from "@plinth/types";
import { compileJsonSchema, type SchemaCheck } from "../json-schema.ts";
import type { Block } from "../shapes/block.ts";
import { anything } from "../shapes/shape.ts";
import { type Codec, type FieldContext, type FieldType, Refusal, wrongType } from "./field-type.ts";
import { parseNumber } from "./number.ts";
import { parseText } from "./text.ts";

export interface JsonSettings {
  schema: Json;
}

/** Well inside what every store can read back. It also stops a value that contains itself. */
const DEEPEST = 500;

/** A copy of the value, made only of what every store gives back unchanged. */
export function parseJson(value: unknown, depth = 0): Json | Refusal {
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "string") return parseText(value);
  if (typeof value === "number") return parseNumber(value);
  if (value instanceof Date) return value.toJSON();
  if (depth > DEEPEST) return new Refusal("type", msg`must be at most ${DEEPEST} levels deep`);

  if (Array.isArray(value)) {
    const items: Json[] = [];
    for (const item of value) {
      const parsed = parseJson(item, depth + 1);
      if (parsed instanceof Refusal) return parsed;
      items.push(parsed);
    }
    return items;
  }
  if (!isPlainObject(value)) return new Refusal("type", msg`must hold only JSON values`);
  const copy: Record<string, Json> = {};
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    if (key === "__proto__") return new Refusal("type", msg`must not hold the key __proto__`);
    const name = parseText(key);
    const parsed = name instanceof Refusal ? name : parseJson(item, depth + 1);
    if (parsed instanceof Refusal) return parsed;
    copy[key] = parsed;
  }
  return copy;
}

function jsonCodec(
  settings: Block<JsonSettings>,
  { report }: FieldContext,
  isGrid: boolean,
): Codec | undefined {
  let validate: SchemaCheck | undefined;
  try {
    if (settings.schema !== undefined) validate = compileJsonSchema(settings.schema);
  } catch (error) {
    return report.error(
      settings.placeOf("schema"),
      `\`schema\` is not a usable JSON Schema: ${reasonOf(error)}`,
    );
  }
  // A grid's schema may describe one row, or the whole list.
  const isPerRow =
    isGrid &&
    isPlainObject(settings.schema) &&
    settings.schema.type !== "array" &&
    !settings.schema.items;

  function check(value: Json, path: string): Refusal | undefined {
    const [error] = validate?.(value) ?? [];
    if (!error) return undefined;
    const { instancePath, message = "" } = error;
    return new Refusal(
      "schema",
      msg`does not fit its schema: ${`${path}${shorten(instancePath)} ${message}`.trim()}`,
    );
  }

  return {
    storage: { kind: "json" },
    schema: isGrid ? { type: "array", items: { type: "object" } } : {},
    parse(given) {
      if (isGrid && !(Array.isArray(given) && given.every(isPlainObject))) {
        return wrongType(
          msg`a list of objects`,
          Array.isArray(given) ? given.find((row) => !isPlainObject(row)) : given,
        );
      }
      const value = parseJson(given);
      if (value instanceof Refusal) return value;
      if (!isPerRow || !Array.isArray(value)) return check(value, "") ?? value;
      for (const [at, row] of value.entries()) {
        const refusal = check(row, `/${at}`);
        if (refusal) return refusal;
      }
      return value;
    },
  };
}

export const jsonType: FieldType<JsonSettings> = {
  names: ["json", "object"],
  keys: { schema: anything },
  build: (settings, context) => jsonCodec(settings, context, false),
};

export const gridType: FieldType<JsonSettings> = {
  names: ["grid"],
  keys: jsonType.keys,
  build: (settings, context) => jsonCodec(settings, context, true),
};
