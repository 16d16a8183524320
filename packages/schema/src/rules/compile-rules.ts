import type { JsonSchema } from "@plinth/types";
import type { Compiling, DeclaredObject } from "../objects/object.ts";
import { block } from "../shapes/block.ts";
import { either } from "../shapes/described.ts";
import { listOf, text, unreadAs } from "../shapes/shape.ts";
import { child, type Node, textOf } from "../source/node.ts";
import { compileRule } from "./compile-rule.ts";
import { machineInField, scriptRules } from "./other-spellings.ts";
import type { Rule } from "./rule.ts";
import { ruleSchema } from "./rule-settings.ts";

/** The files beside an object that have a part in its rules. */
export interface RuleFiles {
  readonly validation: readonly Node[];
  readonly hooks: readonly string[];
}

const validationBlock = block({ name: text, object: text, rules: listOf(unreadAs(ruleSchema)) });

export function validationSchema(): JsonSchema {
  return either(validationBlock, listOf(unreadAs(ruleSchema)));
}

/** An object's rules, from every place where they can be written. */
export function compileRules(
  { object, settings, fields }: DeclaredObject,
  files: RuleFiles,
  compiling: Compiling,
): Rule[] {
  const { report } = compiling;
  const listed = (node: Node): readonly Node[] =>
    node.kind === "list"
      ? node.items
      : (validationBlock(node, { report, key: "validation" })?.rules ?? []);
  const nodes = [
    ...[...fields.values()].flatMap((field) => machineInField(field, report)),
    ...[settings.validation ?? [], files.validation].flat().flatMap(listed),
    ...(settings.validation_rules ? scriptRules(settings.validation_rules, report) : []),
  ];

  const rules = new Map<string, Rule>();
  for (const node of nodes) {
    const rule = compileRule(node, object, files.hooks, compiling);
    if (!rule) continue;
    if (rules.has(rule.name))
      report.error(
        node.place,
        `\`${object.name}\` already has a rule \`${rule.name}\`; rename one`,
      );
    rules.set(rule.name, rule);
  }

  for (const { field, node, placeOf } of fields.values()) {
    const isFlagged = textOf(child(child(node, "ai_context"), "is_state_machine")) === "true";
    const hasMachine = nodes.some(
      (rule) =>
        textOf(child(rule, "type")) === "state_machine" &&
        textOf(child(rule, "field")) === field.name,
    );
    if (isFlagged && !hasMachine)
      report.notApplied(placeOf("ai_context"), "`is_state_machine`", "no `transitions` are given");
  }
  return [...rules.values()];
}
