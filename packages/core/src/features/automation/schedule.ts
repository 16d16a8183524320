import type { Automation, ScheduleTrigger } from "@plinth/schema";
import { nearestInstant } from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { firstWaiting } from "../../kernel/queue/agenda.ts";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";
import { AT_ONCE } from "../../kernel/queue/entry.ts";
import { change, enqueue, type NewEntry, reschedule } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { projectOf } from "../../records/outbox/changes.ts";
import type { LastTime } from "../jobs/list.ts";
import { type Cursor, firstCursor, readPage } from "./record-pages.ts";

/** How often a schedule that is due looks whether the runs of its last time are done. */
const WAIT_FOR_RUNS_MS = 1_000;

/** What a schedule's one entry holds. It has a cursor while it is going through the records. */
type Progress = { last?: LastTime; cursor?: Cursor };

/** It reads in no transaction, since the filter may be slow. */
async function nextRuns(
  session: Session,
  { object }: Automation,
  { where }: ScheduleTrigger,
  given: Cursor | undefined,
): Promise<{ runs: NewEntry[]; next?: Cursor }> {
  if (!object) return { runs: [{}] };
  const cursor = given ?? (await firstCursor(session, object));
  if (!cursor) return { runs: [] };
  const { rows, next, session: inProject } = await readPage(session, object, cursor, { where });
  const runs = rows.map((row) => ({
    project: projectOf(inProject, object, row) ?? null,
    data: { record: row.id },
  }));
  return { runs, next };
}

/**
 * A schedule's time has come. It queues a page of runs in each transaction, and then waits for its next time. That is
 * counted from now, so all the times that it has missed make one.
 */
export async function startRuns(
  attempt: Attempt,
  automation: Automation,
  trigger: ScheduleTrigger,
): Promise<void> {
  const { session, entry } = attempt;
  const { clock } = session;
  const consumer = jobConsumer("automation", automation.name);
  const { cursor, last } = (entry.data ?? {}) as Progress;
  if (!cursor && (await firstWaiting(session, consumer)))
    return void (await reschedule(session, entry, {
      due_at: nearestInstant(clock.now() + WAIT_FOR_RUNS_MS),
    }));

  const thisTime = (cursor && last) ?? { at: clock.instant(), since: uuidv7() };
  const { runs, next } = await nextRuns(session, automation, trigger, cursor);
  await session.atomically("bulk", async (inside) => {
    await attempt.claim(inside);
    for (const run of runs) {
      await enqueue(inside, consumer, run);
      await inside.unit?.pace();
    }
    await change(inside, entry, {
      attempts: 0,
      error: null,
      data: { last: thisTime, ...(next && { cursor: next }) },
      due_at: next ? AT_ONCE : nearestInstant(trigger.schedule.next(clock.now())),
    });
  });
}
