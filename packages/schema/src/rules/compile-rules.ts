import { placeholdersIn } from "@plinth/types";
import { diagnose, type Report } from "../diagnostics.ts";
import { Inputs } from "../expressions/inputs.ts";
import type { Wording } from "../i18n/phrasebook.ts";
import { wording } from "../i18n/wording.ts";
import { attempt } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Compiling, DeclaredObject } from "../objects/object.ts";
import { type Block, block, type Keys } from "../shapes/block.ts";
import {
  flag,
  listOf,
  located,
  mismatch,
  oneOf,
  oneOrMore,
  text,
  unread,
  wholeNumber,
} from "../shapes/shape.ts";
import { child, type Node, textOf } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { compileCondition } from "./condition.ts";
import { conditionalRule, conditionRule } from "./conditions.ts";
import { customRule } from "./custom.ts";
import { dependencyRule } from "./dependency.ts";
import { machineInField, scriptRules } from "./other-spellings.ts";
import type { Check, Rule } from "./rule.ts";
import type { RuleSettings, RuleType } from "./rule-type.ts";
import { stateMachineRule } from "./state-machine.ts";
import { uniquenessRule } from "./uniqueness.ts";

/** The files beside an object that have a part in its rules. */
export interface RuleFiles {
  readonly validation: readonly Node[];
  readonly hooks: readonly string[];
}

const RULE_TYPES = [
  conditionRule,
  conditionalRule,
  stateMachineRule,
  uniquenessRule,
  dependencyRule,
  customRule,
] as RuleType<object>[];

const COMMON: Keys<RuleSettings> = {
  name: text,
  type: text,
  message: wording,
  error_code: text,
  severity: oneOf("error", "warning", "info"),
  trigger: oneOrMore(oneOf("create", "update", "delete")),
  fields: oneOrMore(located(text)),
  apply_when: unread,
  skip_bulk: flag,
  timeout: wholeNumber(1, 2_000_000_000),
};

const validationBlock = block({ name: text, object: text, rules: listOf(unread) });

function readSettings(
  node: Node,
  report: Report,
): { type: RuleType<object>; settings: Block<RuleSettings & { field: string }> } | undefined {
  const reading = { report, key: "a rule" };
  if (node.kind !== "map") return mismatch(node, reading, "a map with a `name` and a `type`");
  const name = textOf(child(node, "type")) ?? "";
  const type = RULE_TYPES.find(({ names }) => names.includes(name.toLowerCase()));
  if (!type) {
    const complaint = name ? `unknown rule type \`${name}\`.` : "a rule needs a `type`.";
    return report.error(
      (child(node, "type") ?? node).place,
      `${complaint} ${didYouMean(
        name,
        RULE_TYPES.flatMap(({ names }) => names),
      )}`,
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

/** Each `{{name}}` must be a field, perhaps with `old_` or `new_` before it. */
function checkPlaceholders(
  message: Wording,
  check: Check,
  inputs: Inputs,
  compiling: Compiling,
): void {
  const names = (typeof message === "string" ? [message] : [...message.values()]).flatMap(
    placeholdersIn,
  );
  for (const name of names) {
    if (check.kind === "state_machine" && (name === "old_status" || name === "new_status"))
      continue;
    const bare = name.replace(/^(old|new)_/, "");
    inputs.field([
      !compiling.linker.has(inputs.object, name) && compiling.linker.has(inputs.object, bare)
        ? bare
        : name,
    ]);
  }
}

function isFromChildren({ computed }: Field): boolean {
  if (computed?.kind !== "formula") return computed?.kind === "summary";
  return computed.paths.some(
    ({ relations, field }) => relations.length === 0 && isFromChildren(field),
  );
}

function compileRule(
  node: Node,
  object: ObjectModel,
  hookFiles: readonly string[],
  compiling: Compiling,
): Rule | undefined {
  const { report, linker, phrasebook } = compiling;
  const read = readSettings(node, report);
  if (!read) return undefined;
  const { type, settings } = read;
  const { name = "", severity = "error", message, placeOf } = settings;

  const inputs = new Inputs(object, linker);
  const appliesTo = compileCondition(settings.apply_when, inputs, "guard", {
    report,
    key: "apply_when",
  });
  const guardPaths = inputs.paths.length;
  const check = type.build(settings, { name, report, linker, inputs, hookFiles, appliesTo });
  if (!check) return undefined;

  const named = (field: string, key: string): string[] =>
    attempt(report, placeOf(key), () => [linker.storedField(object, field).name]) ?? [];
  const watched =
    check.kind === "unique"
      ? undefined
      : settings.fields?.flatMap(({ value }) => named(value, "fields"));
  const [shownOn] =
    settings.field === undefined
      ? []
      : (attempt(report, placeOf("field"), () => [
          linker.field(object, settings.field ?? "").name,
        ]) ?? []);
  const firstRead = inputs.paths.slice(guardPaths).find(({ field }) => field.name !== "id");
  const readsChildren =
    (check.kind === "dependency" && check.relation.kind === "children") ||
    inputs.paths.some(({ field }) => isFromChildren(field));
  if (message)
    attempt(report, placeOf("message"), () => checkPlaceholders(message, check, inputs, compiling));

  const isAlwaysOn = check.kind === "unique" && severity === "error";
  const triggers = (isAlwaysOn ? undefined : settings.trigger) ?? ["create", "update"];
  if (triggers.includes("delete") && (check.kind === "unique" || check.kind === "state_machine")) {
    report.notApplied(
      placeOf("trigger"),
      "the trigger `delete`",
      "this type of rule has nothing to check on a delete",
    );
  }
  return {
    name,
    type: settings.type?.toLowerCase() ?? "",
    severity,
    errorCode:
      settings.error_code ??
      (check.kind === "state_machine" ? "INVALID_STATE_TRANSITION" : name.toUpperCase()),
    message:
      message === undefined
        ? undefined
        : phrasebook.phrase([object.name, "validation", name], message),
    field: shownOn ?? (firstRead?.relations[0]?.from ?? firstRead?.field)?.name ?? watched?.[0],
    triggers,
    watched,
    skipsBulk: !isAlwaysOn && (settings.skip_bulk ?? false),
    timeoutMs: settings.timeout,
    paths: inputs.paths,
    readsChildren,
    appliesTo,
    check,
    diagnose: (text) =>
      diagnose("error", placeOf(check.kind === "custom" ? "validator" : "name"), text),
  };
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
