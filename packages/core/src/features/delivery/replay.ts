import { didYouMean, type ObjectModel } from "@plinth/schema";
import {
  allOf,
  anyOf,
  both,
  type Condition,
  ConflictError,
  msg,
  NotFoundError,
  PROJECT_COLUMN,
  quote,
  textsIn,
} from "@plinth/types";
import { runHandler } from "../../api/logic/handler.ts";
import { camelCase } from "../../api/operations/catalog.ts";
import { OUTSIDE_CODE } from "../../kernel/code/frame.ts";
import type { Subscription } from "../../kernel/code/logic.ts";
import type { Engine } from "../../kernel/engine.ts";
import { acknowledge, forConsumer, readQueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { readEvents, type StoredEvent } from "../../records/outbox/log.ts";
import { pagesOf } from "../../records/read/pages.ts";
import { remove } from "../../records/write/entry-points.ts";
import { areWrittenTogether } from "../../records/write/write.ts";
import { authorOf, callerFor, handle } from "./deliver.ts";
import { requireWholeLog } from "./trim.ts";

const EVENTS_AT_ONCE = 500;

export interface Replayed {
  readonly removed: number;
  readonly events: number;
}

async function projectsWith(
  session: Session,
  object: ObjectModel,
  where: Condition,
): Promise<(string | undefined)[]> {
  const reader = await session.readerOfAllProjects(object);
  const groups = await reader.aggregate({
    table: object.table.name,
    where,
    groups: object.scope === "project" ? [{ column: PROJECT_COLUMN, as: "project" }] : [],
    measures: [{ func: "count", as: "count" }],
  });
  return groups.filter(({ count }) => Number(count) > 0).map(({ project }) => textsIn(project)[0]);
}

/** Throws if someone else has changed the records, or has made others that point to them. */
async function requireUntouched(
  session: Session,
  object: ObjectModel,
  author: string,
): Promise<void> {
  const isBy = (column: string): Condition => ({ op: "=", column, value: author });
  const theirs: [ObjectModel, Condition][] = [
    [object, allOf([isBy("created_by"), { op: "not", term: isBy("updated_by") }])],
    ...object.childLists.map(({ target, to }): [ObjectModel, Condition] => {
      const link = { from: to.name, table: object.table.name, to: "id", where: isBy("created_by") };
      return [
        target,
        allOf([
          { op: "not", term: isBy("created_by") },
          { op: "some", link },
        ]),
      ];
    }),
  ];
  for (const [holder, where] of theirs.filter(([each]) => areWrittenTogether(object, each))) {
    const count = await (await session.reader(holder)).count({ table: holder.table.name, where });
    if (count > 0)
      throw new ConflictError(
        msg`A replay would delete or change what others have written, in ${count} of the records of ${quote(holder.name)}. Nothing was changed. To do it anyway, add --force.`,
      );
  }
}

/** Deletes the records that the subscription created. */
async function removeOwnRecords(
  session: Session,
  subscription: Subscription,
  force: boolean,
): Promise<number> {
  const { model } = session.engine;
  const where: Condition = { op: "=", column: "created_by", value: authorOf(subscription) };
  const places: [Session, ObjectModel][] = [];
  for (const object of model.objects.values()) {
    if (object.builtIn || object.datasource !== model.builtIns.users.datasource) continue;
    for (const project of await projectsWith(session, object, where))
      places.push([
        session.as(callerFor(subscription, { project: project ?? null, correlation_id: null })),
        object,
      ]);
  }
  for (const [inside, object] of force ? [] : places)
    await requireUntouched(inside, object, authorOf(subscription));

  let removed = 0;
  for (const [inside, object] of places) {
    for await (const page of pagesOf(await inside.reader(object), object.table.name, [], where)) {
      for (const { id } of page) if (await remove(inside, object, id, { purge: true })) removed++;
    }
  }
  return removed;
}

/** In the order in which they happened, up to the last one at the start. */
async function* eventsFor(
  session: Session,
  { on }: Subscription,
  until: string,
): AsyncGenerator<StoredEvent> {
  const order = ["at", "id"].map((column) => ({ column, descending: false }));
  const wanted = allOf([
    { op: "in", column: "name", value: on },
    { op: "<=", column: "id", value: until },
  ]);
  for (let last: StoredEvent | undefined; ; ) {
    const later =
      last &&
      allOf([
        { op: ">=", column: "at", value: last.at },
        anyOf([
          { op: ">", column: "at", value: last.at },
          { op: ">", column: "id", value: last.id },
        ]),
      ]);
    const events = await readEvents(session, {
      where: both(wanted, later),
      order,
      limit: EVENTS_AT_ONCE,
    });
    yield* events;
    if (events.length < EVENTS_AT_ONCE) return;
    last = events.at(-1);
  }
}

/** Rebuilds what a subscription has made, from the whole log. It is one transaction, so a failure leaves all as it was. */
export function replay(engine: Engine, name: string, force: boolean): Promise<Replayed> {
  const subscriptions = [...engine.logic.subscriptions.values()];
  const subscription = subscriptions.find((each) => camelCase(each.name) === camelCase(name));
  if (!subscription)
    throw new NotFoundError(
      msg`There is no subscription ${quote(name)}. ${didYouMean(name, engine.logic.subscriptions.keys())}`,
    );

  const replaying = engine
    .session({ isSystem: true }, "library")
    .inFrame({ ...OUTSIDE_CODE, isReplay: true, isQuiet: true });
  return replaying.atomically("startup", async (session) => {
    await requireWholeLog(session, subscription);
    const [latest] = await readEvents(session, {
      order: [{ column: "id", descending: true }],
      limit: 1,
    });
    const removed = await removeOwnRecords(session, subscription, force);
    const resetIn = new Set<string | null>();
    let events = 0;
    for await (const event of eventsFor(session, subscription, latest?.id ?? "")) {
      const inside = session.as(callerFor(subscription, event));
      if (subscription.reset && !resetIn.has(event.project))
        await runHandler(
          inside,
          { name: `${subscription.name}.reset`, limit: "bulk_seconds" },
          subscription.reset,
          () => ({}),
          () => {},
        );
      resetIn.add(event.project);

      const where = allOf([
        { op: "=", column: "event", value: event.id },
        forConsumer(subscription.name),
      ]);
      for (const waiting of await readQueue(session, { where, lock: "delete" }))
        await acknowledge(session, waiting);
      await handle(inside, subscription, event);
      await session.unit?.pace();
      events++;
    }
    return { removed, events };
  });
}
