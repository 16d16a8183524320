import { placeholdersIn } from "@plinth/types";
import { diagnose } from "../diagnostics.ts";
import { Inputs } from "../expressions/inputs.ts";
import type { Path } from "../filters/path.ts";
import type { Wording } from "../i18n/phrasebook.ts";
import { attempt } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Compiling } from "../objects/object.ts";
import type { Block } from "../shapes/block.ts";
import type { Node } from "../source/node.ts";
import { compileCondition } from "./condition.ts";
import type { Check, Rule } from "./rule.ts";
import { readRuleSettings } from "./rule-settings.ts";
import type { RuleSettings } from "./rule-type.ts";

type Settings = Block<RuleSettings & { field: string }>;

/** Each `{{name}}` must be a field, perhaps with `old_` or `new_` before it. */
function checkPlaceholders(message: Wording, check: Check, inputs: Inputs): void {
  const texts = typeof message === "string" ? [message] : [...message.values()];
  for (const name of texts.flatMap(placeholdersIn)) {
    const bare = name.replace(/^(old|new)_/, "");
    const isState = check.kind === "state_machine" && bare === "status" && bare !== name;
    if (!isState) inputs.field([inputs.hasField([bare]) && !inputs.hasField([name]) ? bare : name]);
  }
}

function isFromChildren({ computed }: Field): boolean {
  if (computed?.kind !== "formula") return computed?.kind === "summary";
  return computed.paths.some(
    ({ relations, field }) => relations.length === 0 && isFromChildren(field),
  );
}

/** Nobody knows what a validator reads, so it may read anything. */
function readsChildren(check: Check, { paths }: Inputs): boolean {
  if (check.kind === "custom") return true;
  const isOverChildren = check.kind === "dependency" && check.relation.kind === "children";
  return isOverChildren || paths.some(({ field }) => isFromChildren(field));
}

/** When the rule runs. Some types have only one schedule that makes sense. */
function scheduleOf(
  settings: Settings,
  { kind }: Check,
  object: ObjectModel,
  { report, linker }: Compiling,
): Pick<Rule, "triggers" | "watched" | "skipsBulk"> {
  const {
    severity = "error",
    trigger = ["create", "update"],
    skip_bulk: skipsBulk = false,
    fields,
    placeOf,
  } = settings;
  const hasKey = kind === "unique" || kind === "no_overlap";
  if (hasKey && severity === "error")
    return { triggers: ["create", "update"], watched: undefined, skipsBulk: false };
  if (!hasKey && kind !== "state_machine") {
    const watched = fields?.flatMap(
      ({ value, place }) =>
        attempt(report, place, () => linker.storedField(object, value).name) ?? [],
    );
    return { triggers: trigger, watched, skipsBulk };
  }

  if (trigger.includes("delete"))
    report.notApplied(
      placeOf("trigger"),
      "the trigger `delete`",
      "this type of rule has nothing to check on a delete",
    );
  if (kind === "state_machine" && fields?.some(({ value }) => value !== settings.field)) {
    report.notApplied(
      placeOf("fields"),
      "`fields`",
      "a state machine runs whenever its state changes",
    );
  }
  return { triggers: trigger, watched: undefined, skipsBulk };
}

/** The rule's own `field`, or else the first one that its check reads. */
function fieldToBlame(
  { field, placeOf }: Settings,
  read: readonly Path[],
  object: ObjectModel,
  { report, linker }: Compiling,
): string | undefined {
  if (field !== undefined)
    return attempt(report, placeOf("field"), () => linker.field(object, field).name);
  const first = read.find((path) => path.field.name !== "id");
  return (first?.relations[0]?.from ?? first?.field)?.name;
}

export function compileRule(
  node: Node,
  object: ObjectModel,
  hookFiles: readonly string[],
  compiling: Compiling,
): Rule | undefined {
  const { report, linker, phrasebook } = compiling;
  const read = readRuleSettings(node, report);
  if (!read) return undefined;
  const { type, settings } = read;
  const { name = "", severity = "error", message, placeOf } = settings;

  const inputs = new Inputs(object, linker);
  const appliesTo = compileCondition(settings.apply_when, inputs, type.applyMode ?? "guard", {
    report,
    key: "apply_when",
  });
  const readByGuard = inputs.paths.length;
  const applyWhen = [...inputs.named];
  const check = type.build(settings, { name, report, linker, inputs, hookFiles, appliesTo });
  if (!check) return undefined;

  const reads = { applyWhen, check: inputs.named.slice(applyWhen.length) };
  const schedule = scheduleOf(settings, check, object, compiling);
  const field = fieldToBlame(settings, inputs.paths.slice(readByGuard), object, compiling);
  const waitsForChildren = readsChildren(check, inputs);
  if (message) attempt(report, placeOf("message"), () => checkPlaceholders(message, check, inputs));
  const defaultCode =
    check.kind === "state_machine" ? "INVALID_STATE_TRANSITION" : name.toUpperCase();
  return {
    ...schedule,
    name,
    severity,
    errorCode: settings.error_code ?? defaultCode,
    message: message ? phrasebook.phrase([object.name, "validation", name], message) : undefined,
    field: field ?? schedule.watched?.[0],
    timeoutMs: settings.timeout,
    paths: inputs.paths,
    reads,
    readsChildren: waitsForChildren,
    appliesTo,
    check,
    diagnose: (text) =>
      diagnose("error", placeOf(check.kind === "custom" ? "validator" : "name"), text),
  };
}
