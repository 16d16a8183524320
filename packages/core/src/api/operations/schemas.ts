import { type Field, localize } from "@plinth/schema";
import { type JsonSchema, PERIODS, render, type Values } from "@plinth/types";

export const TEXT: JsonSchema = { type: "string" };
export const COUNT: JsonSchema = { type: "integer", minimum: 0 };
export const FLAG: JsonSchema = { type: "boolean" };
export const FILTER: JsonSchema = { type: ["array", "object"] };
export const NAMES: JsonSchema = { type: ["array", "string"], items: TEXT };
export const ANY_OBJECT: JsonSchema = { type: "object" };

export function listOf(items: JsonSchema): JsonSchema {
  return { type: "array", items };
}

export function objectOf(
  properties: Record<string, JsonSchema>,
  required: readonly string[] = [],
): JsonSchema {
  return { type: "object", properties, required: [...required], additionalProperties: false };
}

/** An object that has every one of these keys. */
export function exactly(properties: Record<string, JsonSchema>): JsonSchema {
  return objectOf(properties, Object.keys(properties));
}

export function orNull(schema: JsonSchema): JsonSchema {
  return { anyOf: [schema, { type: "null" }] };
}

export const WINDOW: Record<string, JsonSchema> = {
  sort: { type: ["array", "string"] },
  limit: { type: "integer", minimum: 1 },
  skip: COUNT,
};
export const PROJECTION: Record<string, JsonSchema> = {
  fields: NAMES,
  expand: { type: ["array", "object", "string"] },
};
export const ZONE: Record<string, JsonSchema> = {
  time_zone: { ...TEXT, description: "An IANA name, which decides what a day is" },
};
export const GROUPS: JsonSchema = {
  type: ["array", "string"],
  items: {
    anyOf: [TEXT, objectOf({ field: TEXT, by: { enum: [...PERIODS] }, alias: TEXT }, ["field"])],
  },
};

const NUMBER: JsonSchema = { type: "number" };
const POINT = exactly({ lat: NUMBER, lng: NUMBER });

export const QUERY: JsonSchema = objectOf({
  filters: FILTER,
  ...PROJECTION,
  ...WINDOW,
  search: { ...TEXT, description: "Words, or their beginnings" },
  nearest: objectOf({ field: TEXT, vector: listOf(NUMBER), text: TEXT, point: POINT }),
  cursor: orNull(TEXT),
  count: FLAG,
  ...ZONE,
});

export const WARNINGS: Record<string, JsonSchema> = { _warnings: listOf(ANY_OBJECT) };
export const LISTING: JsonSchema = exactly({
  items: listOf(ANY_OBJECT),
  meta: exactly({ size: COUNT, has_next: FLAG }),
});

export const RECORD: JsonSchema = { type: "object", properties: { id: TEXT }, required: ["id"] };
export const RECORDS: JsonSchema = {
  type: "object",
  properties: { items: listOf(RECORD), meta: ANY_OBJECT },
  required: ["items"],
};

export const PAGE_META: JsonSchema = objectOf(
  {
    total: COUNT,
    page: COUNT,
    pages: COUNT,
    size: COUNT,
    has_next: FLAG,
    next_cursor: orNull(TEXT),
  },
  ["size", "has_next", "next_cursor"],
);

export function valueSchema(field: Field): JsonSchema {
  const { description, ai_context: hints } = localize(field.metadata, () => undefined) as Values;
  return {
    title: render(field.label),
    ...((description || hints) && {
      description: [description, hints && JSON.stringify(hints)].filter(Boolean).join(" "),
    }),
    ...(field.required || field.name === "id" ? field.schema : orNull(field.schema)),
  };
}
