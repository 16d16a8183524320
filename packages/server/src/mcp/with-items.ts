import { isPlainObject, type Json, type JsonSchema, textsIn } from "@plinth/types";

/** The keywords that hold data, where a `type` means nothing. */
const DATA = ["const", "default", "enum", "examples", "ai_context"];
/** The keywords that hold schemas by name. */
const NAMED = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];

function mapValues(schema: JsonSchema, change: (value: Json, key: string) => Json): JsonSchema {
  return Object.fromEntries(
    Object.entries(schema).map(([key, value]) => [key, change(value, key)]),
  );
}

/** The same schema with `items` on every list. JSON Schema does not ask for it, but OpenAI's clients do. */
export function withItems(schema: Json): Json {
  if (Array.isArray(schema)) return schema.map(withItems);
  if (!isPlainObject(schema)) return schema;
  const copy = mapValues(schema, (value, keyword) => {
    if (DATA.includes(keyword)) return value;
    return NAMED.includes(keyword) && isPlainObject(value)
      ? mapValues(value, withItems)
      : withItems(value);
  });
  return textsIn(schema.type).includes("array") ? { items: {}, ...copy } : copy;
}
