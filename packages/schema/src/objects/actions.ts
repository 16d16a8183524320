import type { JsonSchema } from "@plinth/types";
import type { Description } from "../i18n/phrasebook.ts";
import { block, pick } from "../shapes/block.ts";
import { named, schemaOf } from "../shapes/described.ts";
import { annotatedMapOf, flag, mapOf, oneOf, prose, text, unreadAs } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import { compileField, type Owned } from "./field.ts";
import { readFieldSettings } from "./field-settings.ts";
import { labelFor } from "./names.ts";

const actions = annotatedMapOf(
  block(
    {
      type: oneOf("record", "global"),
      label: prose,
      icon: text,
      confirm_text: prose,
      internal: flag,
      params: mapOf(unreadAs(named("field"))),
      allow: unreadAs(named("grants")),
    },
    { needsValue: ["allow"] },
  ),
);

export function actionsSchema(): JsonSchema {
  return schemaOf(actions);
}

/** An object's actions, as the metadata shows them. */
export function describeActions(node: Node, context: Owned): Description {
  const { report, phrasebook, owner } = context;
  const described = [...(actions(node, { report, key: "actions" }) ?? [])].map(
    ([name, { value: given }]) => {
      const path = [owner.name, "actions", name];
      const params = [...(given.params ?? [])].flatMap(([key, { value, place }]) => {
        const settings = readFieldSettings(key, value, report);
        if (settings?.type.isComputed)
          return report.error(place, "an action's parameter cannot be computed") ?? [];
        const declared =
          settings && compileField(key, settings, place, context, [...path, "params", key]);
        return declared ? [[key, declared.field.metadata]] : [];
      });
      const facts = {
        label: labelFor(name),
        ...pick(given, ["type", "label", "icon", "description", "confirm_text", "internal"]),
      };
      return [name, { ...phrasebook.phrases(path, facts), params: Object.fromEntries(params) }];
    },
  );
  return Object.fromEntries(described);
}
