import { isDeepStrictEqual } from "node:util";
import type { ObjectModel } from "@plinth/schema";
import { cell, type Row, textsIn, type Values } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { REDACTED, redact } from "../../kernel/code/redact.ts";
import type { Session } from "../../kernel/session.ts";
import { announce, append, consumersOf } from "./append.ts";
import { streamKey } from "./log.ts";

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

/** The project that a record belongs to, whichever the caller is in. */
export function projectOf(
  { caller }: Session,
  { scope }: ObjectModel,
  row: Row,
): string | undefined {
  if (scope === "project") return caller.project;
  return scope === "mixed" ? textsIn(row.project_id)[0] : undefined;
}

/** A record's change is an event. It is stored only for a consumer. */
export async function noteChange(session: Session, change: Change): Promise<void> {
  const { frame } = session;
  const { object, before, after } = change;
  const row = (after ?? before) as Row;
  const name = changeEventName(change);
  const project = projectOf(session, object, row);
  announce(session, { name, project, change, at: session.clock.instant() });
  const consumers = frame.isReplay ? [] : consumersOf(session, name, change);
  if (consumers.length === 0) return;
  const event = {
    name,
    payload: payloadOf(change, row, false),
    shown: redact(payloadOf(change, row, true), frame.secrets),
    project,
    stream: streamKey(project, `record ${object.table.name} ${row.id}`),
  };
  await append(session, event, consumers);
}
