import {
  type Action,
  invalid,
  isEmptyFilter,
  type ObjectModel,
  planFilter,
  wrongParameter,
} from "@plinth/schema";
import {
  both,
  type Condition,
  DuplicateError,
  type Lock,
  msg,
  type Row,
  type Values,
} from "@plinth/types";
import { storedBytesOf } from "../../kernel/budget.ts";
import { LostRaceError, refuseIfAny, withDetails } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import type { UnitKind } from "../../kernel/transaction/unit.ts";
import { type Parameters, readBoolean, readId } from "../plan/parameters.ts";
import { inTimeZone } from "../plan/time-zone.ts";
import { restoreRecord } from "../trash/restore.ts";
import { purgeEntry, requireTrash } from "../trash/trash.ts";
import { canShareCreate, canShareUpdate } from "./contained.ts";
import { createRecord } from "./create.ts";
import { Deletion } from "./delete.ts";
import { finishWrite } from "./finish.ts";
import { hasWriteHooks } from "./hooked.ts";
import type { ExpectedVersions } from "./lock.ts";
import { checkBulkSize, hashAllPasswords, hashPasswords } from "./passwords.ts";
import { present, warningsOf } from "./present.ts";
import { readSentChanges, updateRecord } from "./update.ts";
import { upsertRecord } from "./upsert.ts";
import { Write, type Written } from "./write.ts";

/* Each write that a caller can ask for: authorised, hashed, and then run as one transaction. */

const MOST_BULK_WARNINGS = 1_000;

function kindFor(session: Session, object: ObjectModel): UnitKind {
  return hasWriteHooks(session, object) ? "hooked" : "record";
}

/** Runs the steps, then the rules that waited for them, and only then makes the answer. */
function run<Done, Answer>(
  session: Session,
  kind: UnitKind,
  steps: (write: Write) => Promise<Done>,
  answer: (write: Write, done: Done) => Answer | Promise<Answer>,
): Promise<Answer> {
  session.requireWritable();
  return session.atomically(kind, async (inside) => {
    const write = new Write(inside, { isBulk: kind === "bulk" });
    const done = await steps(write);
    await finishWrite(write);
    const answered = await answer(write, done);
    inside.answerBudget?.answer(answered);
    return answered;
  });
}

async function presentOne(write: Write, written: Written): Promise<Row> {
  return (await present(write, [written]))[0] as Row;
}

async function presentIfAny(write: Write, written: Written | undefined): Promise<Row | null> {
  return written ? presentOne(write, written) : null;
}

export async function create(session: Session, object: ObjectModel, data: unknown): Promise<Row> {
  session.require(object, "create");
  const hashed = await hashPasswords(session, object, data);
  return run(
    session,
    canShareCreate(session, object) ? "contained" : kindFor(session, object),
    (write) => createRecord(write, object, hashed),
    presentOne,
  );
}

export async function update(
  session: Session,
  object: ObjectModel,
  id: unknown,
  data: unknown,
  expected?: ExpectedVersions,
): Promise<Row | null> {
  session.require(object, "update");
  const target = readId(id);
  const hashed = await hashPasswords(session, object, data);
  return run(
    session,
    canShareUpdate(session, object) ? "contained" : kindFor(session, object),
    async (write) =>
      updateRecord(write, object, target, await readSentChanges(write, object, hashed), expected),
    presentIfAny,
  );
}

export async function upsert(
  session: Session,
  object: ObjectModel,
  on: unknown,
  data: unknown,
): Promise<Row> {
  session.require(object, "create");
  const hashed = await hashPasswords(session, object, data);
  const attempt = (): Promise<Row> =>
    run(
      session,
      kindFor(session, object),
      (write) => upsertRecord(write, object, on, hashed),
      presentOne,
    );
  // Another transaction may have created the record since this one looked for it.
  return attempt().catch((error) =>
    error instanceof DuplicateError || error instanceof LostRaceError
      ? attempt()
      : Promise.reject(error),
  );
}

export interface DeleteOptions {
  readonly expected?: ExpectedVersions;
  /** Leaves nothing in the trash. The record may be there already. */
  readonly purge?: boolean;
}

/** Gives null if there is no such record. */
export async function remove(
  session: Session,
  object: ObjectModel,
  given: unknown,
  { expected, purge }: DeleteOptions,
): Promise<Row | null> {
  session.require(object, "delete");
  const id = readId(given);
  async function steps(write: Write): Promise<boolean> {
    const deletion = new Deletion(write);
    const wasLive = await deletion.add(object, id, expected);
    await deletion.finish();
    return (
      (purge && object.enableTrash && (await purgeEntry(write.session, object, id))) || wasLive
    );
  }
  return run(session, kindFor(session, object), steps, (write, wasThere) =>
    wasThere ? { id, deleted: true, ...warningsOf(write, object, id) } : null,
  );
}

/** Gives null if the trash has no such record. */
export async function restore(
  session: Session,
  object: ObjectModel,
  id: unknown,
): Promise<Row | null> {
  requireTrash(session, object);
  const target = readId(id);
  return run(
    session,
    kindFor(session, object),
    (write) => restoreRecord(write, object, target),
    presentIfAny,
  );
}

/** Runs the step for each item in turn, and marks an error with the item's index. */
async function forEach<Item, Result>(
  { session }: Write,
  items: readonly Item[],
  step: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    await session.unit?.pace();
    results.push(await withDetails({ index }, step(item)));
  }
  return results;
}

export async function createMany(
  session: Session,
  object: ObjectModel,
  records: unknown,
): Promise<Row[]> {
  session.require(object, "create");
  if (!Array.isArray(records)) throw wrongParameter("data", msg`a list`, records);
  const hashed = await hashAllPasswords(session, object, records);
  return run(
    session,
    "bulk",
    (write) => forEach(write, hashed, (data) => createRecord(write, object, data)),
    present,
  );
}

/** The parameters that say which records a bulk update or delete is for. */
export const BULK_TARGET = ["filters", "all", "time_zone"] as const;

type BulkTarget = Parameters<(typeof BULK_TARGET)[number]>;

export type BulkResult = Values & { count: number };

function planBulk(
  session: Session,
  object: ObjectModel,
  action: Action,
  { filters, all, time_zone }: BulkTarget,
): Condition | undefined {
  session.require(object, action);
  if (!readBoolean("all", all) && isEmptyFilter(filters)) {
    throw invalid(
      "filters",
      msg`A bulk write needs a filter. To reach every record, send \`all: true\`.`,
    );
  }
  const matching = planFilter(inTimeZone(session, time_zone), object, filters);
  return both(matching, session.access.rows(object, action));
}

/** Locks in order of id, so that two bulk writes cannot deadlock on each other. */
async function lockMatches(
  { session }: Write,
  object: ObjectModel,
  where: Condition | undefined,
  lock: Lock,
): Promise<string[]> {
  const rows = await (await session.transaction(object)).read({
    table: object.table.name,
    columns: ["id"],
    where,
    order: [{ column: "id", descending: false }],
    limit: session.limits.bulk_records + 1,
    lock,
  });
  checkBulkSize(session, rows.length);
  return rows.map(({ id }) => id);
}

function counted(write: Write, object: ObjectModel, ids: readonly string[]): BulkResult {
  const warnings = ids.flatMap((id) =>
    ((warningsOf(write, object, id)._warnings ?? []) as Values[]).map((warning) => ({
      id,
      ...warning,
    })),
  );
  return {
    count: ids.length,
    ...(warnings.length > 0 && { _warnings: warnings.slice(0, MOST_BULK_WARNINGS) }),
  };
}

export async function updateMany(
  session: Session,
  object: ObjectModel,
  target: BulkTarget,
  data: unknown,
): Promise<BulkResult> {
  const where = planBulk(session, object, "update", target);
  const hashed = await hashPasswords(session, object, data);
  async function steps(write: Write): Promise<string[]> {
    const input = await readSentChanges(write, object, hashed);
    const ids = await lockMatches(write, object, where, "update");
    // Bad data is an error even where it would have changed nothing.
    if (ids.length === 0) refuseIfAny(input.problems);
    session.budget?.requireWriteRoom(ids.length * storedBytesOf(input.values));
    const updated = await forEach(write, ids, (id) => updateRecord(write, object, id, input));
    return ids.filter((_, at) => updated[at]);
  }
  return run(session, "bulk", steps, (write, ids) => counted(write, object, ids));
}

export async function deleteMany(
  session: Session,
  object: ObjectModel,
  target: BulkTarget,
): Promise<BulkResult> {
  const where = planBulk(session, object, "delete", target);
  async function steps(write: Write): Promise<string[]> {
    const deletion = new Deletion(write);
    const ids = await lockMatches(write, object, where, "delete");
    const removed = await forEach(write, ids, (id) => deletion.add(object, id));
    await deletion.finish();
    return ids.filter((_, at) => removed[at]);
  }
  return run(session, "bulk", steps, (write, ids) => counted(write, object, ids));
}
