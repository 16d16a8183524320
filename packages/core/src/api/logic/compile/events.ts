import { nearest } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import { AUTH_EVENT_NAMES } from "../../../records/outbox/auth-events.ts";
import { CHANGE_KINDS } from "../../../records/outbox/changes.ts";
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

/** Names of events, with a record's change under its object's full name. An event need not be defined, so a near miss is only a warning. */
export function readEventNames(
  reading: Reading,
  key: string,
  { model, logic }: Compiling,
): string[] {
  const changes = [...model.objects.values()].flatMap(({ name, shortName }) =>
    CHANGE_KINDS.map((kind) => `${shortName ?? name}.${kind}`),
  );
  const known = [...logic.events.keys(), ...changes, ...AUTH_EVENT_NAMES];
  const names = (reading.names(key) ?? []).map((name) => {
    const [first = "", ...rest] = name.split(".");
    const isChange = CHANGE_KINDS.some((kind) => kind === rest.join("."));
    const object = isChange ? model.find(first) : undefined;
    if (object) return `${object.name}.${rest[0]}`;
    if (known.includes(name)) return name;
    const meant = nearest(name, known, 2);
    if (!EVENT_NAME.test(name))
      reading.error(name, `\`${name}\` cannot be the name of an event; list each one in full`);
    else if (meant)
      reading.warn(name, `nothing defines the event \`${name}\`; did you mean \`${meant}\`?`);
    else if (isRuntimeEvent(model, name))
      reading.warn(
        name,
        `there is no event \`${name}\`; use one of ${AUTH_EVENT_NAMES.join(", ")}`,
      );
    else if (isChange)
      reading.warn(
        name,
        `there is no object \`${first}\`, and nothing defines the event \`${name}\``,
      );
    return name;
  });
  return [...new Set(names)];
}

export function compileSubscription(module: Module, compiling: Compiling): void {
  const { model, logic } = compiling;
  const reading = readDefault(
    module,
    ["description", "on", "attempts", "backoffMs", "handler", "reset"],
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
    reset: reading.handler("reset"),
  };
  if (handler && reading.isSound) logic.subscriptions.set(name, { ...settings, name, on, handler });
}
