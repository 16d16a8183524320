import { block } from "../shapes/block.ts";
import {
  annotatedMapOf,
  anything,
  flag,
  listOf,
  mapOf,
  oneOf,
  prose,
  type Shape,
  strictly,
  text,
} from "../shapes/shape.ts";
import { readFieldSettings } from "./field-settings.ts";

/* Parts of the language that this version checks for unknown keys, and does not act on. */

function keysOnly(...keys: string[]): Shape<object> {
  return block<Record<string, unknown>>(Object.fromEntries(keys.map((key) => [key, anything])));
}

const rule = keysOnly(
  ...[
    "name",
    "type",
    "message",
    "error_code",
    "severity",
    "trigger",
    "fields",
    "apply_when",
    "context",
  ],
  ...[
    "skip_bulk",
    "timeout",
    "rule",
    "condition",
    "field",
    "initial",
    "transitions",
    "case_sensitive",
  ],
  ...["object", "via", "filters", "require", "validator"],
);

export const validation: Shape<object> = block({ name: text, object: text, rules: listOf(rule) });

export const permissions: Shape<object> = strictly(
  keysOnly(
    ...["allowRead", "allowCreate", "allowEdit", "allowDelete", "name", "object", "roles"],
    ...[
      "object_permissions",
      "field_permissions",
      "record_rules",
      "sharing_rules",
      "action_permissions",
    ],
    ...["view_permissions", "row_level_security", "field_masking", "audit"],
  ),
);

const parameter: Shape<object> = (node, { key, report }) => readFieldSettings(key, node, report);

const action = block({
  type: oneOf("record", "global"),
  label: prose,
  icon: text,
  confirm_text: prose,
  internal: flag,
  params: mapOf(parameter),
  allow: anything,
});

export const actions: Shape<object> = annotatedMapOf(action);

export const ai: Shape<object> = block({
  search: block({ enabled: flag, fields: listOf(text), model: text, target_field: text }),
});
