import { isDeepStrictEqual } from "node:util";
import type { Automation, EventTrigger, ObjectModel } from "@plinth/schema";
import { cell, type Row, type Values } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import type { WriteObserver } from "../../kernel/feature.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { projectOf } from "../../records/outbox/changes.ts";
import { followChange } from "./timers.ts";

/* What writes and events set off, inside their own transactions. */

/** The record's values, without its passwords and sensitive ones. */
export function withoutSecrets({ fields }: ObjectModel, row: Values): Values {
  const entries = Object.entries(row).filter(([name]) => {
    const field = fields.get(name);
    return field && !field.secret && !field.sensitive;
  });
  return Object.fromEntries(entries);
}

/** The run gets a copy of the record, in case that is deleted before it starts. */
async function fireOnMatch(session: Session, { object, before, after }: Change): Promise<void> {
  if (!after || session.frame.isQuiet) return;
  for (const { name, trigger } of object.automations) {
    if (trigger.kind !== "match" || !trigger.matches(after) || (before && trigger.matches(before)))
      continue;
    await enqueue(session, jobConsumer("automation", name), {
      project: projectOf(session, object, after) ?? null,
      data: { record: after.id },
      payload: withoutSecrets(object, after),
    });
  }
}

async function setTimers(session: Session, change: Change): Promise<void> {
  for (const { name, trigger } of change.object.automations)
    if (trigger.kind === "after" || trigger.kind === "at")
      await followChange(session, name, trigger, change);
}

export const recordObserver: WriteObserver = {
  watches: ({ automations }) =>
    automations.length > 0 && automations.some(({ trigger }) => trigger.kind !== "schedule"),
  changed: setTimers,
  written: fireOnMatch,
};

function admits({ matches, changed }: EventTrigger, { before, after }: Change): boolean {
  const differs = (name: string): boolean =>
    !before || !after || !isDeepStrictEqual(cell(before, name), cell(after, name));
  return matches((after ?? before) as Row) && (changed?.some(differs) ?? true);
}

function isSetOffBy(
  { object, trigger }: Automation,
  event: string,
  change: Change | undefined,
): boolean {
  if (trigger.kind !== "event" || !trigger.events.some(({ value }) => value === event))
    return false;
  return !change || change.object !== object || admits(trigger, change);
}

/** The consumers of the automations that this event sets off. */
export function automationsOn(
  { engine, frame }: Session,
  event: string,
  change?: Change,
): string[] {
  if (frame.isQuiet) return [];
  return [...(change?.object.automations ?? engine.model.automations.values())]
    .filter((each) => isSetOffBy(each, event, change))
    .map(({ name }) => jobConsumer("automation", name));
}
