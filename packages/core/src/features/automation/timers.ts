import type { ObjectModel, TimerTrigger } from "@plinth/schema";
import type { Row } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";
import { enqueue, removeKeyed } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { projectOf } from "../../records/outbox/changes.ts";
import { streamKey } from "../../records/outbox/log.ts";

/** What the entry of a record's timer holds. */
export type Timer = {
  record: string;
  /** When it is meant to go off. A retry moves the entry's own time. */
  time: number;
  /** For `after`: when the record came to match. */
  since?: number;
};

/** Where one automation's timer for one record is in the queue. */
export interface Slot {
  readonly automation: string;
  readonly key: string;
  readonly project: string | null;
}

export function slotFor(session: Session, automation: string, object: ObjectModel, row: Row): Slot {
  const project = projectOf(session, object, row);
  return {
    automation,
    project: project ?? null,
    key: streamKey(project, `timer/${automation}/${row.id}`),
  };
}

/** The timer that a record has if it has matched since then, or nothing if it does not match. */
export function timerFor(
  trigger: TimerTrigger,
  row: Row | undefined,
  since: number,
): Timer | undefined {
  if (!row || !trigger.matches(row)) return undefined;
  if (trigger.kind === "after") return { record: row.id, time: trigger.dueAt(since), since };
  const time = trigger.dueAt(row);
  return time === undefined ? undefined : { record: row.id, time };
}

export async function setTimer(
  session: Session,
  { automation, key, project }: Slot,
  timer: Timer,
): Promise<void> {
  await enqueue(session, jobConsumer("automation", automation), {
    key,
    project,
    dueAt: timer.time,
    data: timer,
  });
}

/**
 * A time that has passed goes off at once if this write has given it to the record. A record that only now comes to
 * match did not match then, and one from the trash, a seed or an import has had its time.
 */
function mayBePast({ frame }: Session, trigger: TimerTrigger, { before, after }: Change): boolean {
  if (frame.isQuiet || !after) return false;
  if (trigger.kind === "after") return true;
  return before ? trigger.dueAt(before) !== trigger.dueAt(after) : after._version === 1;
}

/** Sets, moves or cancels a record's timer. */
export async function followChange(
  session: Session,
  automation: string,
  trigger: TimerTrigger,
  change: Change,
): Promise<void> {
  const { object, before, after } = change;
  const now = session.clock.now();
  const [old, timer] = [timerFor(trigger, before, now), timerFor(trigger, after, now)];
  if (old?.time === timer?.time) return;

  const slot = slotFor(session, automation, object, (after ?? before) as Row);
  // Also for a new record, since a migration may have removed an earlier one with its id.
  await removeKeyed(session, slot.key);
  if (timer && (timer.time > now || mayBePast(session, trigger, change)))
    await setTimer(session, slot, timer);
}
