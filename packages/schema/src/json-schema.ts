import { createRequire } from "node:module";
import { canonicalJson, isPlainObject, type Json, type JsonSchema, render } from "@plinth/types";
import type { Ajv, ErrorObject, FuncKeywordDefinition, Options, ValidateFunction } from "ajv";
import { BoundedPattern, PatternTimeout } from "./bounded-pattern.ts";

/** One for each draft and set of options, since making one is slow. */
const validators = new Map<string, Ajv>();

const boundedPattern = Object.assign(
  (source: string, flags: string) => new BoundedPattern(source, flags),
  { code: "BoundedPattern" },
);

/** Ajv's own compares each item with every other, which takes minutes for a long list. */
const UNIQUE_ITEMS: FuncKeywordDefinition = {
  keyword: "uniqueItems",
  type: "array",
  schemaType: "boolean",
  errors: false,
  error: { message: "must NOT have duplicate items" },
  validate: (isAsked: boolean, items: Json[]) =>
    !isAsked || new Set(items.map(canonicalJson)).size === items.length,
};

/** Gives what is wrong with a value. It may fill in defaults. */
export type SchemaCheck = (value: Json) => ErrorObject[];

function checkWith(validate: ValidateFunction): SchemaCheck {
  return (value) => {
    try {
      return validate(value) ? [] : (validate.errors ?? []);
    } catch (error) {
      if (!(error instanceof PatternTimeout)) throw error;
      return [
        {
          keyword: "pattern",
          instancePath: "",
          schemaPath: "",
          params: {},
          message: render(error.reason),
        },
      ];
    }
  };
}

/** Throws for a schema that cannot be used. Most apps have none, so ajv is loaded only here. */
export function compileJsonSchema(schema: Json, options: Options = {}): SchemaCheck {
  const isDraft7 = isPlainObject(schema) && String(schema.$schema).includes("draft-07");
  const key = JSON.stringify([isDraft7, options]);
  let ajv = validators.get(key);
  if (!ajv) {
    const load = createRequire(import.meta.url);
    const Validator: typeof Ajv = load(isDraft7 ? "ajv" : "ajv/dist/2020").default;
    // An unknown keyword stays an error: it would otherwise be a check that silently never runs.
    ajv = new Validator({
      strictTypes: false,
      strictTuples: false,
      ownProperties: true,
      code: { regExp: boundedPattern },
      ...options,
    });
    ajv.removeKeyword("uniqueItems").addKeyword(UNIQUE_ITEMS);
    load("ajv-formats").default(ajv.addKeyword("ai_context"));
    validators.set(key, ajv);
  }
  try {
    const validate = ajv.compile(schema as JsonSchema);
    if ("$async" in validate) throw new Error("`$async` is not supported");
    return checkWith(validate);
  } finally {
    // Or a reload would find its `$id` taken.
    ajv.removeSchema();
  }
}
