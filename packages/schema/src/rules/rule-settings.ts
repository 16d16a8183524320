import type { JsonSchema } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { wording } from "../i18n/wording.ts";
import { type Block, block, type Keys } from "../shapes/block.ts";
import { schemaOf } from "../shapes/described.ts";
import {
  anything,
  flag,
  located,
  mismatch,
  oneOf,
  oneOrMore,
  text,
  wholeNumber,
} from "../shapes/shape.ts";
import { child, type Node, textOf } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { condition } from "./condition.ts";
import { conditionalRule, conditionRule } from "./conditions.ts";
import { customRule } from "./custom.ts";
import { dependencyRule } from "./dependency.ts";
import { noOverlapRule } from "./no-overlap.ts";
import type { RuleSettings, RuleType } from "./rule-type.ts";
import { stateMachineRule } from "./state-machine.ts";
import { uniquenessRule } from "./uniqueness.ts";

const RULE_TYPES = [
  conditionRule,
  conditionalRule,
  stateMachineRule,
  uniquenessRule,
  noOverlapRule,
  dependencyRule,
  customRule,
] as RuleType<object>[];

const TYPE_NAMES = RULE_TYPES.flatMap(({ names }) => names);

const COMMON: Keys<RuleSettings> = {
  name: text,
  type: text,
  message: wording,
  error_code: text,
  severity: oneOf("error", "warning", "info"),
  trigger: oneOrMore(oneOf("create", "update", "delete")),
  fields: oneOrMore(located(text)),
  apply_when: condition,
  skip_bulk: flag,
  timeout: wholeNumber(1, 2_000_000_000),
};

export function ruleSchema(): JsonSchema {
  const keys = Object.assign({}, ...RULE_TYPES.map((type) => type.keys), COMMON, {
    type: oneOf(...TYPE_NAMES),
    context: anything,
  });
  return { ...schemaOf(block(keys)), required: ["name", "type"] };
}

/** Finds a rule's type, and reads its keys as that type defines them. */
export function readRuleSettings(
  node: Node,
  report: Report,
): { type: RuleType<object>; settings: Block<RuleSettings> } | undefined {
  const reading = { report, key: "a rule" };
  if (node.kind !== "map") return mismatch(node, reading, "a map with a `name` and a `type`");
  const name = textOf(child(node, "type")) ?? "";
  const type = RULE_TYPES.find(({ names }) => names.includes(name.toLowerCase()));
  if (!type) {
    const complaint = name ? `unknown rule type \`${name}\`.` : "a rule needs a `type`.";
    return report.error(
      (child(node, "type") ?? node).place,
      `${complaint} ${didYouMean(name, TYPE_NAMES)}`,
    );
  }

  const foreign = RULE_TYPES.flatMap(({ keys }) => Object.keys(keys)).filter(
    (key) => !(key in type.keys),
  );
  const notApplied = {
    ...Object.fromEntries(
      foreign.map((key) => [key, `a rule of the type ${name} has no such setting`]),
    ),
    context: "the rule runs for every caller",
  };
  const settings = block<RuleSettings>({ ...COMMON, ...type.keys }, { notApplied })(node, reading);
  const missing = ["name", ...type.needs].filter((key) => !settings?.has(key));
  for (const key of missing) report.error(node.place, `this rule needs \`${key}\``);
  return settings && missing.length === 0 ? { type, settings } : undefined;
}
