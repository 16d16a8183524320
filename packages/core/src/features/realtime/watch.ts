import { isDeepStrictEqual } from "node:util";
import { planFilter, resolveField, wrongParameter } from "@plinth/schema";
import {
  both,
  CHANGE_KINDS,
  idIs,
  type Json,
  msg,
  NotFoundError,
  quote,
  type Row,
  succeeds,
} from "@plinth/types";
import { requireDemand } from "../../api/logic/procedures.ts";
import { passes } from "../../kernel/access/passes.ts";
import { fromPast } from "../../kernel/access/past.ts";
import type { EventType } from "../../kernel/code/logic.ts";
import type { CommittedEvent } from "../../kernel/listener.ts";
import type { Session } from "../../kernel/session.ts";
import { type Parameters, readId, readNames } from "../../records/plan/parameters.ts";
import { inTimeZone } from "../../records/plan/time-zone.ts";
import { showRows } from "../../records/write/present.ts";

/* Realtime: decides what each subscriber may hear of a committed event. The server holds their connections. */

/** What a listener is told of a change. One that is gone from their view has only its id. */
export type Notice = { action: "create" | "update" | "delete"; record: Row };

/** A checked and authorised wish to hear of something, for one set of rights. */
export interface Watch {
  /** The names of the events that can concern it. */
  readonly events: readonly string[];
  /** What the listener may be told, if anything. */
  tell(session: Session, event: CommittedEvent): Promise<Json | undefined>;
}

/** The parameters of a subscription to records, besides the object. */
export const WATCH_PARAMETERS = ["record", "filters", "fields", "time_zone"] as const;

export interface RecordsWatched extends Parameters<(typeof WATCH_PARAMETERS)[number]> {
  readonly object: unknown;
}

/** Plans a realtime subscription to an object's changes. It throws if the caller may not have it. */
export function watchRecords(
  planner: Session,
  { object: name, record, filters, fields, time_zone }: RecordsWatched,
): Watch {
  if (typeof name !== "string") throw wrongParameter("object", msg`text`, name);
  const object = planner.object(name);
  planner.require(object, "read");
  const where = both(
    record === undefined ? undefined : idIs(readId(record)),
    planFilter(inTimeZone(planner, time_zone), object, filters),
  );
  const named =
    fields === undefined
      ? undefined
      : [
          "id",
          ...readNames("fields", fields).map(
            (each) => resolveField(planner, object, each, "fields").name,
          ),
        ];

  /** By the time that a listener's turn comes, the ids in the row may have been freed and taken. */
  async function view(
    session: Session,
    given: Row | undefined,
    at: string,
  ): Promise<Row | undefined> {
    const row = given && fromPast(given, { at });
    if (!row || !(await passes(session, object, row, where))) return undefined;
    const [shown] = (await showRows(session, object, [row])) as [Row];
    return named
      ? (Object.fromEntries(Object.entries(shown).filter(([key]) => named.includes(key))) as Row)
      : shown;
  }

  return {
    events: CHANGE_KINDS.map((kind) => `${object.name}.${kind}`),
    async tell(
      session,
      { change, project, at = session.clock.instant() },
    ): Promise<Notice | undefined> {
      // A row from before a reload may have its values under names that now mean something else.
      if (
        change?.object !== object ||
        (object.scope === "project" && project !== session.caller.project)
      )
        return undefined;
      const [before, after] = [
        await view(session, change.before, at),
        await view(session, change.after, at),
      ];
      if (!after) return before && { action: "delete", record: { id: before.id } };
      return isDeepStrictEqual(before, after)
        ? undefined
        : { action: change.before ? "update" : "create", record: after };
    },
  };
}

/** Plans a realtime subscription to an event that the app broadcasts. */
export function watchBroadcast(planner: Session, name: unknown): Watch {
  planner.requireSignIn();
  if (typeof name !== "string") throw wrongParameter("event", msg`text`, name);
  const event = planner.engine.logic.events.get(name);
  if (!event?.isBroadcast) throw new NotFoundError(msg`No event ${quote(name)} is broadcast.`);
  requireDemand(planner, event.demand);
  return {
    events: [event.name],
    tell: async ({ caller }, { project, payload }) =>
      project === caller.project ? payload : undefined,
  };
}

/** The events that this caller may listen to. */
export function broadcastsFor(session: Session): EventType[] {
  return [...session.engine.logic.events.values()].filter(({ name }) =>
    succeeds(() => watchBroadcast(session, name)),
  );
}
