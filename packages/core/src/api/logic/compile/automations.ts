import { type Automation, diagnose, didYouMean, type NamedAction } from "@plinth/schema";
import { isPlainObject, type JsonSchema, textsIn } from "@plinth/types";
import { camelCase } from "../../operations/catalog.ts";
import { VERBS } from "../../operations/verbs.ts";
import { EVENT_NAME, isRuntimeEvent } from "../emitter.ts";
import { doubtAboutEvent } from "./events.ts";
import type { Compiling } from "./module.ts";

/* What automations say about the app's code: the commands that they call, and the events that they hear and emit. */

type Named = NamedAction["name"];

/** The keys that a schema provides for, unless it leaves them open. */
function keysOf({
  properties,
  additionalProperties,
  patternProperties,
  anyOf,
  oneOf,
  allOf,
  $ref,
}: JsonSchema): string[] | undefined {
  const isOpen = additionalProperties || patternProperties || anyOf || oneOf || allOf || $ref;
  return isPlainObject(properties) && !isOpen ? Object.keys(properties) : undefined;
}

function refuse({ diagnostics }: Compiling, { place }: Named, message: string): undefined {
  diagnostics.push(diagnose("error", place, message));
}

function checkKeys(
  { name, keys }: NamedAction,
  schema: JsonSchema | undefined,
  compiling: Compiling,
): undefined {
  if (!schema || !keys) return;
  const known = keysOf(schema);
  const unknown = keys.filter(({ value }) => known && !known.includes(value));
  for (const key of unknown)
    refuse(
      compiling,
      key,
      `\`${name.value}\` takes no \`${key.value}\`. ${didYouMean(key.value, known ?? [])}`,
    );
  const isGiven = (key: string): boolean =>
    keys.some(({ value }) => value === key) || "default" in Object(Object(schema.properties)[key]);
  const missing = textsIn(schema.required).find((key) => !isGiven(key));
  if (missing !== undefined && unknown.length === 0)
    refuse(compiling, name, `\`${name.value}\` needs \`${missing}\`; add it`);
}

function checkCall(action: NamedAction, compiling: Compiling): undefined {
  const { model, logic } = compiling;
  const { value: name } = action.name;
  const commands = new Map(
    [...logic.procedures, ...logic.internalCommands].filter(([, { kind }]) => kind === "command"),
  );
  const command = commands.get(camelCase(name));
  if (command) return checkKeys(action, command.input.schema, compiling);

  const [first = "", ...rest] = name.split(".");
  const object = rest.length > 0 ? model.find(first) : undefined;
  if (!object)
    return refuse(
      compiling,
      action.name,
      `there is no command \`${name}\`. ${didYouMean(name, commands.keys())}`,
    );
  const verbs = Object.entries(VERBS).flatMap(([verb, { action: right }]) =>
    right === "read" ? [] : verb,
  );
  const [last, known] = [rest.join("."), [...object.actions.keys(), ...verbs]];
  if (!known.includes(last))
    refuse(
      compiling,
      action.name,
      `\`${first}\` has no action \`${last}\`. ${didYouMean(last, known)}`,
    );
}

function checkEmit(action: NamedAction, compiling: Compiling): void {
  const { value: name } = action.name;
  if (!EVENT_NAME.test(name) || isRuntimeEvent(compiling.model, name))
    refuse(
      compiling,
      action.name,
      `\`${name}\` cannot be emitted; give the event a name of your own, such as OrderPlaced`,
    );
  checkKeys(action, compiling.logic.events.get(name)?.payload?.schema, compiling);
}

function checkEvents({ trigger, payloadKeys }: Automation, compiling: Compiling): void {
  if (trigger.kind !== "event") return;
  const { model, logic, diagnostics } = compiling;
  const keys = trigger.events.map(({ value: name, place }) => {
    const object = isRuntimeEvent(model, name) ? model.find(name.split(".")[0] ?? "") : undefined;
    if (object) return [...object.fields.keys(), "_previous"];
    const doubt = doubtAboutEvent(name, compiling);
    if (doubt)
      diagnostics.push(
        diagnose(name.startsWith("auth.") ? "error" : doubt.severity, place, doubt.message),
      );
    return keysOf(logic.events.get(name)?.payload?.schema ?? {});
  });
  if (!keys.every((each) => each !== undefined)) return;
  const known = keys.flat();
  for (const key of payloadKeys.filter(({ value }) => !known.includes(value)))
    refuse(
      compiling,
      key,
      `the event's payload has no \`${key.value}\`. ${didYouMean(key.value, known)}`,
    );
}

export function checkAutomations(compiling: Compiling): void {
  for (const automation of compiling.model.automations.values()) {
    checkEvents(automation, compiling);
    for (const { action } of automation.steps) {
      if (action.kind === "call") checkCall(action, compiling);
      if (action.kind === "emit") checkEmit(action, compiling);
    }
  }
}
