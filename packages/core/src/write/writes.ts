import type { ObjectModel } from "@plinth/schema";
import { type Condition, type Lock, msg, type Row } from "@plinth/types";
import type { Action } from "../access/access.ts";
import { both } from "../plan/conditions.ts";
import { planFilter } from "../plan/filter.ts";
import { isEmptyFilter } from "../plan/filter-syntax.ts";
import { invalid, readBoolean, wrongParameter } from "../plan/parameters.ts";
import { readId } from "../read/find.ts";
import type { Session } from "../session.ts";
import { createRecord } from "./create.ts";
import { Deletion } from "./delete.ts";
import { refuseIfAny, withDetails } from "./problems.ts";
import { type ExpectedVersions, present } from "./record.ts";
import { checkBulkSize, seal, sealOne } from "./seal.ts";
import { readChanges, updateRecord } from "./update.ts";
import { upsertRecord } from "./upsert.ts";

/* Each write that a caller can ask for: authorised, sealed, and then run as one transaction. */

export async function create(session: Session, object: ObjectModel, data: unknown): Promise<Row> {
  session.require(object, "create");
  const sealed = await sealOne(session, object, data);
  return session.atomically("record", (inside) => createRecord(inside, object, sealed));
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
  const input = readChanges(session, object, await sealOne(session, object, data));
  return session.atomically("record", async (inside) => {
    const row = await updateRecord(inside, object, target, input, expected);
    return row ? present(inside, object, row) : null;
  });
}

export async function upsert(
  session: Session,
  object: ObjectModel,
  on: unknown,
  data: unknown,
): Promise<Row> {
  session.require(object, "create");
  const sealed = await sealOne(session, object, data);
  return session.atomically("record", (inside) => upsertRecord(inside, object, on, sealed));
}

export async function remove(
  session: Session,
  object: ObjectModel,
  id: unknown,
  expected?: ExpectedVersions,
): Promise<boolean> {
  session.require(object, "delete");
  const target = readId(id);
  return session.atomically("record", async (inside) => {
    const deletion = new Deletion(inside);
    const wasThere = await deletion.remove(object, target, expected);
    await deletion.finish();
    return wasThere;
  });
}

/** Runs the step for each item in turn, and marks an error with the item's index. */
async function forEach<Item, Result>(
  session: Session,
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
  const sealed = await seal(session, object, records);
  return session.atomically("bulk", (inside) =>
    forEach(inside, sealed, (data) => createRecord(inside, object, data)),
  );
}

/** Which records a bulk update or delete is for. */
export interface BulkTarget {
  readonly filters?: unknown;
  readonly all?: unknown;
}

function planBulk(
  session: Session,
  object: ObjectModel,
  action: Action,
  { filters, all }: BulkTarget,
): Condition | undefined {
  session.require(object, action);
  if (!readBoolean("all", all) && isEmptyFilter(filters)) {
    throw invalid(
      "filters",
      msg`A bulk write needs a filter. To reach every record, send \`all: true\`.`,
    );
  }
  return both(planFilter(session, object, filters), session.access.rows(object, action));
}

/** Locks in order of id, so that two bulk writes cannot deadlock on each other. */
async function lockMatches(
  session: Session,
  object: ObjectModel,
  where: Condition | undefined,
  lock: Lock,
): Promise<Row[]> {
  const rows = await (await session.transaction(object)).read({
    table: object.table.name,
    columns: ["id"],
    where,
    order: [{ column: "id", descending: false }],
    limit: session.limits.bulk_records + 1,
    lock,
  });
  checkBulkSize(session, rows.length);
  return rows;
}

export async function updateMany(
  session: Session,
  object: ObjectModel,
  target: BulkTarget,
  data: unknown,
): Promise<number> {
  const where = planBulk(session, object, "update", target);
  const input = readChanges(session, object, await sealOne(session, object, data));
  return session.atomically("bulk", async (inside) => {
    const matches = await lockMatches(inside, object, where, "update");
    // Bad data is an error even where it would have changed nothing.
    if (matches.length === 0) refuseIfAny(input.problems);
    const updated = await forEach(inside, matches, async ({ id }) =>
      Boolean(await updateRecord(inside, object, id, input)),
    );
    return updated.filter(Boolean).length;
  });
}

export async function deleteMany(
  session: Session,
  object: ObjectModel,
  target: BulkTarget,
): Promise<number> {
  const where = planBulk(session, object, "delete", target);
  return session.atomically("bulk", async (inside) => {
    const deletion = new Deletion(inside);
    const matches = await lockMatches(inside, object, where, "delete");
    const removed = await forEach(inside, matches, ({ id }) => deletion.remove(object, id));
    await deletion.finish();
    return removed.filter(Boolean).length;
  });
}
