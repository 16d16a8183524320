import { block } from "../shapes/block.ts";
import { anything, flag, listOf, type Shape, strictly, text } from "../shapes/shape.ts";

/* Parts of the language that this version checks for unknown keys, and does not act on. */

function keysOnly(...keys: string[]): Shape<object> {
  return block<Record<string, unknown>>(Object.fromEntries(keys.map((key) => [key, anything])));
}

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

export const ai: Shape<object> = block({
  search: block({ enabled: flag, fields: listOf(text), model: text, target_field: text }),
});
