import { createRequire } from "node:module";
import { isPlainObject, type Json, type JsonSchema } from "@plinth/types";
import type { Ajv, Options, ValidateFunction } from "ajv";

/** One for each draft and set of options, since making one is slow. */
const validators = new Map<string, Ajv>();

/** Throws for a schema that cannot be used. Most apps have none, so ajv is loaded only here. */
export function compileJsonSchema(schema: Json, options: Options = {}): ValidateFunction {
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
      ...options,
    });
    load("ajv-formats").default(ajv.addKeyword("ai_context"));
    validators.set(key, ajv);
  }
  try {
    const validate = ajv.compile(schema as JsonSchema);
    if ("$async" in validate) throw new Error("`$async` is not supported");
    return validate;
  } finally {
    // Or a reload would find its `$id` taken.
    ajv.removeSchema();
  }
}
