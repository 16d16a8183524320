import type { JsonSchema } from "@plinth/types";
import { diagnose } from "../diagnostics.ts";
import type { ActionModel, Field } from "../model.ts";
import { block, pick } from "../shapes/block.ts";
import { named, schemaOf } from "../shapes/described.ts";
import { annotatedMapOf, flag, mapOf, oneOf, prose, text, unreadAs } from "../shapes/shape.ts";
import { child, type Node } from "../source/node.ts";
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

const FOR_STORED_FIELDS = ["unique", "readonly", "visible_to", "editable_by", "lookup_by"];

export function actionsSchema(): JsonSchema {
  return schemaOf(actions);
}

export function compileActions(node: Node, context: Owned): Map<string, ActionModel> {
  const { report, phrasebook, owner } = context;
  const compiled = new Map<string, ActionModel>();
  for (const [name, { value: given, place }] of actions(node, { report, key: "actions" }) ?? []) {
    const path = [owner.name, "actions", name];
    const params = new Map<string, Field>();
    for (const [key, param] of given.params ?? []) {
      for (const unused of FOR_STORED_FIELDS) {
        const given = child(param.value, unused);
        if (given) report.notApplied(given.place, `\`${unused}\``, "a parameter is not stored");
      }
      const settings = readFieldSettings(key, param.value, report);
      if (settings?.type.isComputed)
        report.error(param.place, "an action's parameter cannot be computed");
      else if (settings) {
        const declared = compileField(key, settings, param.place, context, [
          ...path,
          "params",
          key,
        ]);
        if (declared) params.set(key, declared.field);
      }
    }
    const facts = {
      type: "record",
      label: labelFor(name),
      ...pick(given, ["type", "label", "icon", "description", "confirm_text", "internal"]),
    };
    compiled.set(name, {
      name,
      params,
      isGlobal: given.type === "global",
      isInternal: given.internal ?? false,
      metadata: {
        ...phrasebook.phrases(path, facts),
        params: Object.fromEntries([...params].map(([key, { metadata }]) => [key, metadata])),
      },
      warn: (message) => ({ ...diagnose("warning", place, message), code: "not_applied" }),
    });
  }
  return compiled;
}
