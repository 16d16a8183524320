import type { Automation, ObjectModel, TimerTrigger } from "@plinth/schema";
import { both, idIs, type Row } from "@plinth/types";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { SPENT } from "../../kernel/queue/entry.ts";
import { acknowledge, change, hasRowLocks } from "../../kernel/queue/queue.ts";
import { RetryAfter } from "../../kernel/queue/retries.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { readEventOf } from "../../records/outbox/log.ts";
import { exists } from "../../records/rules/exists.ts";
import { runStoredCall } from "../jobs/commands.ts";
import { runSteps } from "./steps.ts";
import { type Timer, timerFor } from "./timers.ts";

/* Finds what an entry's run is about, and whether it is still called for. */

/** Trusted code, one run further down its chain. */
function sessionFor({ session }: Attempt, { name }: Automation): Session {
  const { frame, limits } = session;
  if (frame.depth >= limits.call_depth)
    throw new RetryAfter(
      Infinity,
      `Automations have set each other off ${limits.call_depth} times in a row. End the circle with \`when\`, \`changed\` or \`if\`, or raise limits.call_depth.`,
    );
  return session
    .as({ isSystem: true, author: `automation:${name}` })
    .inFrame({ ...frame, depth: frame.depth + 1 });
}

async function lockIfFree(
  session: Session,
  object: ObjectModel,
  id: string,
): Promise<Row | undefined> {
  const [row] = await (await session.transaction(object)).read({
    table: object.table.name,
    columns: object.table.columns.map(({ name }) => name),
    where: idIs(id),
    lock: "update",
    skipsLocked: true,
  });
  return row;
}

/**
 * A write locks its record and then the timer. A run claims the timer first, so that processes do not queue up at one
 * record, and so must not wait for the record. If that is busy, it starts again in the writers' order.
 */
async function runTimer(
  attempt: Attempt,
  outer: Session,
  automation: Automation,
  object: ObjectModel,
  trigger: TimerTrigger,
): Promise<void> {
  const { entry } = attempt;
  const { record: id, time, since } = entry.data as Timer;

  async function run(session: Session, row: Row | undefined): Promise<void> {
    const timer = timerFor(trigger, row, since ?? 0);
    const isCalledFor = timer !== undefined && (trigger.kind === "after" || timer.time === time);
    // Before the steps, whose writes may cancel the timer or set the next one.
    if (isCalledFor && trigger.kind === "after")
      await change(session, entry, { due_at: SPENT, attempts: 0, error: null });
    else await acknowledge(session, entry);
    if (isCalledFor) await runSteps(session, automation, { row });
  }

  async function runIfFree(session: Session): Promise<boolean> {
    await attempt.claim(session);
    const row = await lockIfFree(session, object, id);
    if (row) await run(session, row);
    return row !== undefined;
  }

  async function runInTurn(session: Session): Promise<void> {
    const row = await readRow(session, object, id, "update");
    await attempt.claim(session);
    await run(session, row);
  }

  const hasRun = hasRowLocks(outer) && (await outer.atomically("code", runIfFree));
  if (!hasRun) await outer.atomically("code", runInTurn);
}

async function runForEvent(
  attempt: Attempt,
  outer: Session,
  automation: Automation,
): Promise<void> {
  const { object } = automation;
  const event = await readEventOf(outer, attempt.entry);
  const kind = /^(.+)\.(created|updated|deleted)$/.exec(event.name);
  const copy = object && kind?.[1] === object.name ? (event.payload as Row) : undefined;
  return attempt.atomically(outer, async (session) => {
    const mayExist = object && copy && kind?.[2] !== "deleted";
    const row = mayExist ? await readRow(session, object, copy.id, "update") : undefined;
    await runSteps(session, automation, { row, copy, event });
  });
}

/** A schedule's runs may take a while, and a record that has ceased to match meanwhile is left alone. */
function runForRecord(
  attempt: Attempt,
  outer: Session,
  automation: Automation,
  object: ObjectModel,
): Promise<void> {
  const { trigger } = automation;
  const id = String(attempt.entry.data?.record);
  return attempt.atomically(outer, async (session) => {
    const row = await readRow(session, object, id, "update");
    const isCalledFor =
      trigger.kind !== "schedule" ||
      (row && (await exists(session, object, both(idIs(id), trigger.where))));
    if (isCalledFor)
      await runSteps(session, automation, row ? { row } : { copy: await attempt.payload(session) });
  });
}

export async function runAutomation(attempt: Attempt, automation: Automation): Promise<void> {
  const { entry } = attempt;
  const { object, trigger } = automation;
  if (entry.data?.command)
    return runStoredCall(
      attempt,
      attempt.session.as({ isSystem: true, author: `automation:${automation.name}` }),
    );

  const session = sessionFor(attempt, automation);
  if (entry.event !== null) return runForEvent(attempt, session, automation);
  if (!object) return attempt.atomically(session, (inside) => runSteps(inside, automation, {}));
  if (trigger.kind === "after" || trigger.kind === "at")
    return runTimer(attempt, session, automation, object, trigger);
  return runForRecord(attempt, session, automation, object);
}
