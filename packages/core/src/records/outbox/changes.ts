import { isDeepStrictEqual } from "node:util";
import type { ObjectModel } from "@plinth/schema";
import { cell, type Row, textsIn, type Values } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { REDACTED, redact } from "../../kernel/code/redact.ts";
import type { Session } from "../../kernel/session.ts";
import { announce, append } from "./append.ts";
import { streamKey } from "./log.ts";

export const CHANGE_KINDS = ["created", "updated", "deleted"] as const;

/** Always by the object's full name. */
function changeEventName({ object, before, after }: Change): string {
  return `${object.name}.${before && after ? "updated" : after ? "created" : "deleted"}`;
}

function valuesOf(object: ObjectModel, row: Row, isShown: boolean): Values {
  const fields = [...object.fields.values()].filter(({ secret, isLive }) => !secret && !isLive);
  return Object.fromEntries(
    fields.map(({ name, sensitive }) => [
      name,
      isShown && sensitive && cell(row, name) !== null ? REDACTED : cell(row, name),
    ]),
  );
}

/** The record and, after an update, the values that it had in the fields that changed. */
function payloadOf(change: Change, row: Row, isShown: boolean): Values {
  const { object, before, after } = change;
  if (!before || !after) return valuesOf(object, row, isShown);
  const previous = Object.entries(valuesOf(object, before, isShown)).filter(
    ([name]) => !isDeepStrictEqual(cell(before, name), cell(after, name)),
  );
  return { ...valuesOf(object, row, isShown), _previous: Object.fromEntries(previous) };
}

/** A record's change is an event. It is stored only for a subscription. */
export async function noteChange(session: Session, change: Change): Promise<void> {
  const { engine, caller, frame } = session;
  const { object, before, after } = change;
  const row = (after ?? before) as Row;
  const name = changeEventName(change);
  const project =
    object.scope === "project"
      ? caller.project
      : object.scope === "mixed"
        ? textsIn(row.project_id)[0]
        : undefined;
  announce(session, { name, project, change, at: new Date().toISOString() });
  if (frame.isReplay || engine.subscriptionsTo(name).length === 0) return;
  const payload = payloadOf(change, row, false);
  await append(session, {
    name,
    payload,
    shown: redact(payloadOf(change, row, true), frame.secrets),
    project,
    stream: streamKey(project, `record ${object.table.name} ${row.id}`),
  });
}
