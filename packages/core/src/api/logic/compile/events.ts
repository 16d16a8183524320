import { type Diagnostic, nearest } from "@plinth/schema";
import { CHANGE_KINDS, isPlainObject } from "@plinth/types";
import { AUTH_EVENT_NAMES } from "../../../records/outbox/auth-events.ts";
import { KIND } from "../define.ts";
import { EVENT_NAME, isRuntimeEvent } from "../emitter.ts";
import { type Compiling, type Module, Reading, readDefault } from "./module.ts";

export function compileEvents(module: Module, { model, logic, diagnostics }: Compiling): void {
  const marks = Object.entries(module.exports).flatMap(([key, given]) =>
    isPlainObject(given)
      ? { given, kind: Reflect.get(given, KIND) ?? (key === "default" ? "event" : undefined) }
      : [],
  );
  if (!marks.some(({ kind }) => kind === "event" || kind === "aggregate"))
    diagnostics.push(
      module.diagnose("error", "this file needs to export `defineEvent({ name, ... })`", "export"),
    );

  for (const { given } of marks.filter(({ kind }) => kind === "event")) {
    const reading = new Reading(
      module,
      given,
      ["name", "description", "payload", "permissions", "broadcast"],
      diagnostics,
    );
    const name = reading.text("name") ?? "";
    if (!EVENT_NAME.test(name) || isRuntimeEvent(model, name))
      reading.error(name, "an event needs a `name` of its own, such as OrderPlaced");
    if (logic.events.has(name))
      reading.error(name, `${logic.events.get(name)?.file} defines \`${name}\` too; keep one`);
    const event = {
      name,
      file: module.path,
      description: reading.text("description") ?? "",
      payload: reading.contract("payload"),
      demand: reading.demand(),
      isBroadcast: reading.flag("broadcast") ?? false,
    };
    if (reading.isSound) logic.events.set(name, event);
  }
}

function namesChange(event: string): boolean {
  return CHANGE_KINDS.some((kind) => kind === event.split(".").slice(1).join("."));
}

/** What speaks against listening for an event of this name. An event need not be defined, so a near miss is only a warning. */
export function doubtAboutEvent(
  name: string,
  { model, logic }: Compiling,
): Pick<Diagnostic, "severity" | "message"> | undefined {
  const changes = [...model.objects.values()].flatMap(({ name: own, shortName }) =>
    CHANGE_KINDS.map((kind) => `${shortName ?? own}.${kind}`),
  );
  const emitted = [...model.automations.values()].flatMap(({ steps }) =>
    steps.flatMap(({ action }) => (action.kind === "emit" ? action.name.value : [])),
  );
  const known = [...logic.events.keys(), ...emitted, ...changes, ...AUTH_EVENT_NAMES];
  const [first = ""] = name.split(".");
  if (known.includes(name)) return undefined;
  if (!EVENT_NAME.test(name))
    return {
      severity: "error",
      message: `\`${name}\` cannot be the name of an event; list each one in full`,
    };

  const warning = (message: string) => ({ severity: "warning", message }) as const;
  const sources = model.config.eventSources;
  if (sources.has(first)) return undefined;
  const fromSources = [...sources.keys()].map((source) => source + name.slice(first.length));
  const meant = nearest(name, [...known, ...fromSources], 2);
  if (meant) return warning(`nothing defines the event \`${name}\`; did you mean \`${meant}\`?`);
  if (isRuntimeEvent(model, name))
    return warning(`there is no event \`${name}\`; use one of ${AUTH_EVENT_NAMES.join(", ")}`);
  if (!namesChange(name)) return undefined;
  return warning(`there is no object \`${first}\`, and nothing defines the event \`${name}\``);
}

/** Names of events, with a record's change under its object's full name. */
export function readEventNames(reading: Reading, key: string, compiling: Compiling): string[] {
  const names = (reading.names(key) ?? []).map((name) => {
    const [first = "", kind] = name.split(".");
    const object = namesChange(name) ? compiling.model.find(first) : undefined;
    if (object) return `${object.name}.${kind}`;
    const doubt = doubtAboutEvent(name, compiling);
    if (doubt?.severity === "error") reading.error(name, doubt.message);
    else if (doubt) reading.warn(name, doubt.message);
    return name;
  });
  return [...new Set(names)];
}

export function compileSubscription(module: Module, compiling: Compiling): void {
  const { model, logic } = compiling;
  const reading = readDefault(
    module,
    ["description", "on", "attempts", "backoffMs", "transaction", "handler", "reset"],
    compiling,
  );
  if (!reading) return;
  const name = module.stem;
  if (logic.subscriptions.has(name))
    reading.error("", `another subscription is called \`${name}\` too; rename one`);
  const on = readEventNames(reading, "on", compiling);
  if (on.length === 0 && reading.isSound)
    reading.error("on", "a subscription needs `on`, the events that it handles");
  for (const event of on.filter((each) => isRuntimeEvent(model, each))) {
    const object = model.find(event.split(".")[0] ?? "");
    if (object && object.datasource !== model.builtIns.users.datasource)
      reading.error(
        event,
        `the event log is not in the datasource \`${object.datasource}\`, so it cannot be written with \`${object.name}\`; use an \`afterCommit\` hook`,
      );
  }

  const handler = reading.handler("handler", true);
  const settings = {
    attempts:
      reading.value(
        "attempts",
        "a whole number above 0",
        (value): value is number => Number.isInteger(value) && Number(value) > 0,
      ) ?? 5,
    backoffMs: reading.number("backoffMs") ?? 500,
    isAtomic: reading.flag("transaction") !== false,
    reset: reading.handler("reset"),
  };
  if (handler && reading.isSound) logic.subscriptions.set(name, { ...settings, name, on, handler });
}
