import { isPlainObject, type Json, type JsonSchema } from "@plinth/types";
import { automationSchema } from "../automation/read-automations.ts";
import { configSchema } from "../config/config.ts";
import { migrationSchema } from "../migrations/read-migrations.ts";
import { fieldSchema } from "../objects/field-settings.ts";
import { objectSchema } from "../objects/object.ts";
import { grantsSchema } from "../permissions/grants.ts";
import { permissionsSchema } from "../permissions/sources.ts";
import { validationSchema } from "../rules/compile-rules.ts";
import { conditionSchema } from "../rules/condition.ts";

/** In the config, `${NAME}` may stand for any single value. */
function withVariables(schema: Json): Json {
  if (Array.isArray(schema)) return schema.map(withVariables);
  if (!isPlainObject(schema)) return schema;
  const isSingle =
    "enum" in schema || ["integer", "number", "boolean"].includes(String(schema.type));
  if (isSingle) return { anyOf: [schema, { type: "string", pattern: "\\$\\{" }] };
  return Object.fromEntries(
    Object.entries(schema).map(([key, value]) => [key, withVariables(value)]),
  );
}

/** JSON Schemas for editors, by the kind of file that each describes. */
export function editorSchemas(): Record<
  "object" | "validation" | "permission" | "migration" | "automation" | "config",
  JsonSchema
> {
  const $schema = "http://json-schema.org/draft-07/schema#";
  const [condition, grants] = [conditionSchema(), grantsSchema()];
  const [validation, permissions] = [validationSchema(), permissionsSchema()];
  return {
    object: {
      $schema,
      ...objectSchema(),
      definitions: { field: fieldSchema(), validation, condition, permissions, grants },
    },
    validation: { $schema, ...validation, definitions: { condition } },
    permission: { $schema, ...permissions, definitions: { grants } },
    migration: { $schema, ...migrationSchema() },
    automation: { $schema, ...automationSchema() },
    config: { $schema, ...(withVariables(configSchema()) as JsonSchema) },
  };
}
