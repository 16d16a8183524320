import { EVERYTHING, wrongParameter } from "@plinth/schema";
import { allOf, compare, idIs, msg } from "@plinth/types";
import { BY_DUE, consumersInQueue, firstWaiting } from "../../kernel/queue/agenda.ts";
import { type JobKind, jobConsumer, jobOf } from "../../kernel/queue/consumer.ts";
import { AT_ONCE, type QueueEntry, SPENT } from "../../kernel/queue/entry.ts";
import {
  countQueue,
  forConsumer,
  forConsumers,
  IS_DEAD,
  IS_WAITING,
  readQueue,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { readParameters, readWholeNumber, readWord } from "../../records/plan/parameters.ts";
import { readLimit } from "../../records/plan/read.ts";
import type { Listing } from "../../records/read/journal.ts";

/** In the order in which they are listed. */
export const JOB_STATUSES = ["scheduled", "failed", "waiting"] as const;

type Status = (typeof JOB_STATUSES)[number];

/** What a schedule's entry remembers of its last time. `since` sorts before the ids of that time's runs. */
export type LastTime = { at: string; since: string };

type Result = { status: "ok" | "running" | "failed"; at?: string; error: string | null };

/** As the operator sees it, which is without its input, its text or its URL. */
export type Job = Pick<QueueEntry, "id" | "due_at" | "attempts" | "project" | "event"> & {
  kind: JobKind;
  name: string;
  status: Status;
  last_result: Result | null;
} & Record<"record" | "key" | "to", string | null>;

/** A command is known by its file's name too. */
function isCalled(consumer: string, name: string): boolean {
  const comparable = (text: string): string => text.replace(/#\d+$|[-_]/g, "").toLowerCase();
  return comparable(jobOf(consumer)?.name ?? "") === comparable(name);
}

/** The consumers that have jobs, or those of them with this name. */
export async function jobConsumers(session: Session, name?: string): Promise<string[]> {
  const all = (await consumersInQueue(session)).filter(jobOf);
  return name === undefined ? all : all.filter((consumer) => isCalled(consumer, name));
}

function statusOf({ subscription, due_at: dueAt }: QueueEntry): Status {
  if (dueAt === null) return "failed";
  return jobOf(subscription)?.kind === "schedule" ? "scheduled" : "waiting";
}

/** Its runs are entries of their own, and one that has succeeded is gone. */
async function resultOfSchedule(
  session: Session,
  name: string,
  { at, since }: LastTime,
): Promise<Result> {
  const runs = jobConsumer("automation", name);
  const where = allOf([forConsumer(runs), IS_DEAD, { op: ">", column: "id", value: since }]);
  const [failed] = await readQueue(session, { where, limit: 1 });
  const unfinished = failed ?? (await firstWaiting(session, runs));
  const status = unfinished?.error ? "failed" : unfinished ? "running" : "ok";
  return { status, at, error: unfinished?.error ?? null };
}

async function lastResultOf(session: Session, entry: QueueEntry): Promise<Result | null> {
  const { subscription, data, error, lease, due_at: dueAt } = entry;
  if (lease !== null && String(dueAt) > session.clock.instant())
    return { status: "running", error };
  if (error !== null) return { status: "failed", error };
  const last = data?.last as LastTime | undefined;
  return last ? resultOfSchedule(session, jobOf(subscription)?.name ?? "", last) : null;
}

async function describeJob(session: Session, entry: QueueEntry): Promise<Job> {
  const { id, subscription, attempts, project, event, due_at: dueAt, data } = entry;
  const { record = null, key = null, to = null } = (data ?? {}) as Partial<Job>;
  return {
    id,
    ...(jobOf(subscription) as Pick<Job, "kind" | "name">),
    status: statusOf(entry),
    due_at: dueAt === AT_ONCE ? session.clock.instant() : dueAt,
    attempts,
    last_result: await lastResultOf(session, entry),
    project,
    record,
    event,
    key,
    to,
  };
}

/** Gives nothing for one that is done. */
export async function findJob(session: Session, id: string): Promise<Job | undefined> {
  const [entry] = await readQueue(session, { where: idIs(id) });
  return entry && entry.due_at !== SPENT ? describeJob(session, entry) : undefined;
}

/** One read for each consumer, whose stretch of the index is in order already. */
async function firstWith(
  session: Session,
  consumers: readonly string[],
  status: Status,
  limit: number,
): Promise<QueueEntry[]> {
  const order = [...BY_DUE, { column: "id", descending: false }];
  const entries: QueueEntry[][] = [];
  for (const consumer of consumers) {
    const isSchedule = jobOf(consumer)?.kind === "schedule";
    if (isSchedule !== (status === "scheduled")) continue;
    const where = allOf([forConsumer(consumer), status === "failed" ? IS_DEAD : IS_WAITING]);
    entries.push(await readQueue(session, { where, order, limit }));
  }
  return entries
    .flat()
    .sort((a, b) => compare(a.due_at, b.due_at) || compare(a.id, b.id))
    .slice(0, limit);
}

/** The schedules, then the dead letters, and then what waits, the soonest first. */
export async function listJobs(session: Session, query: unknown): Promise<Listing<Job>> {
  session.requirePermission(EVERYTHING);
  const { name, status, ...window } = readParameters(query, ["status", "name", "limit", "skip"]);
  if (name !== undefined && typeof name !== "string") throw wrongParameter("name", msg`text`, name);
  const statuses =
    status === undefined
      ? JOB_STATUSES
      : [readWord("status", status, JOB_STATUSES, (word) => msg`There is no status ${word}.`)];
  const size = readLimit(session, window.limit) ?? session.limits.page_size;
  const skip = readWholeNumber("skip", window.skip, 0) ?? 0;

  const consumers = await jobConsumers(session, name);
  const entries: QueueEntry[][] = [];
  for (const each of statuses)
    entries.push(await firstWith(session, consumers, each, skip + size + 1));
  const rest = entries.flat().slice(skip);
  const items: Job[] = [];
  for (const entry of rest.slice(0, size)) items.push(await describeJob(session, entry));
  return { items, meta: { size, has_next: rest.length > size } };
}

export async function countFailedJobs(session: Session): Promise<number> {
  return countQueue(session, allOf([forConsumers(await jobConsumers(session)), IS_DEAD]));
}
