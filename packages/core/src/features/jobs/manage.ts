import { didYouMean, EVERYTHING, type Model, type Schedule } from "@plinth/schema";
import {
  allOf,
  ConflictError,
  idIs,
  msg,
  NotFoundError,
  nearestInstant,
  quote,
} from "@plinth/types";
import { jobConsumer, jobOf } from "../../kernel/queue/consumer.ts";
import { AT_ONCE, type QueueEntry, SPENT } from "../../kernel/queue/entry.ts";
import {
  acknowledge,
  change,
  forConsumer,
  forConsumers,
  IS_DEAD,
  readQueue,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { BACKUP_JOB } from "../backups/ledger.ts";
import { jobConsumers } from "./list.ts";

/* What the operator can do with jobs. */

async function findById(session: Session, id: string): Promise<QueueEntry | undefined> {
  const [entry] = await readQueue(session, { where: idIs(id), lock: "delete" });
  return entry && jobOf(entry.subscription) && entry.due_at !== SPENT ? entry : undefined;
}

async function findSchedule(session: Session, name: string): Promise<QueueEntry | undefined> {
  const where = forConsumer(jobConsumer("schedule", name));
  return (await readQueue(session, { where, lock: "update" }))[0];
}

/** With no name, those of all jobs. It gives nothing if no job has the name. */
async function findFailed(session: Session, name?: string): Promise<QueueEntry[] | undefined> {
  const consumers = await jobConsumers(session, name);
  if (name !== undefined && consumers.length === 0) return undefined;
  return readQueue(session, { where: allOf([forConsumers(consumers), IS_DEAD]), lock: "delete" });
}

function noSuchJob(which: string): NotFoundError {
  return new NotFoundError(msg`There is no job ${quote(which)}. It may be done already.`);
}

function asOperator<T>(session: Session, work: (inside: Session) => Promise<T>): Promise<T> {
  session.requirePermission(EVERYTHING);
  return session.atomically("bulk", work);
}

function makeDue(session: Session, entry: QueueEntry): Promise<void> {
  if (entry.lease !== null && String(entry.due_at) > session.clock.instant())
    throw new ConflictError(msg`The job is running at this moment.`);
  return change(session, entry, { due_at: AT_ONCE, ...(entry.due_at === null && { attempts: 0 }) });
}

/** Makes a job due at once, and gives its id. `which` is that, or the name of an automation with a schedule. */
export function runJob(outer: Session, which: string): Promise<string> {
  return asOperator(outer, async (session) => {
    const entry = (await findById(session, which)) ?? (await findSchedule(session, which));
    if (!entry) {
      const automations = [...session.engine.model.automations.values()];
      const schedules = automations.flatMap(({ name, trigger }) =>
        trigger.kind === "schedule" ? name : [],
      );
      throw new NotFoundError(
        msg`There is no job or schedule ${quote(which)}. ${didYouMean(which, schedules)}`,
      );
    }
    await makeDue(session, entry);
    return entry.id;
  });
}

/** `which` is a job's id, or a name for all its dead letters. With nothing, it is all dead letters. */
export function retryJobs(outer: Session, which: string | undefined): Promise<number> {
  return asOperator(outer, async (session) => {
    const one = which === undefined ? undefined : await findById(session, which);
    if (one && one.error === null)
      throw new ConflictError(msg`The job has not failed. To start it early, run it.`);
    const entries = one ? [one] : await findFailed(session, which);
    if (!entries) throw noSuchJob(which ?? "");
    for (const entry of entries) await makeDue(session, entry);
    return entries.length;
  });
}

function scheduleNamed({ automations, config }: Model, name: string): Schedule | undefined {
  if (name === BACKUP_JOB) return config.backups?.schedule;
  const trigger = automations.get(name)?.trigger;
  return trigger?.kind === "schedule" ? trigger.schedule : undefined;
}

/** A schedule leaves out its next time. A record's timer is not set again while the record goes on matching. */
function cancel(session: Session, entry: QueueEntry): Promise<void> {
  const { kind, name = "" } = jobOf(entry.subscription) ?? {};
  const schedule = kind === "schedule" ? scheduleNamed(session.engine.model, name) : undefined;
  if (schedule) {
    const next = schedule.next(Math.max(Date.parse(entry.due_at ?? AT_ONCE), session.clock.now()));
    return change(session, entry, {
      due_at: nearestInstant(next),
      data: { last: entry.data?.last ?? null },
    });
  }
  const isTimer = kind === "automation" && entry.key !== null;
  return isTimer
    ? change(session, entry, { due_at: SPENT, error: null })
    : acknowledge(session, entry);
}

/** `which` is a job's id, or a name for all its dead letters. */
export function cancelJobs(outer: Session, which: string): Promise<number> {
  return asOperator(outer, async (session) => {
    const one = await findById(session, which);
    const entries = one ? [one] : await findFailed(session, which);
    if (!entries) throw noSuchJob(which);
    for (const entry of entries) await cancel(session, entry);
    return entries.length;
  });
}
