import { EVERYTHING } from "@plinth/schema";
import {
  anyOf,
  both,
  type Condition,
  msg,
  NotFoundError,
  not,
  quote,
  type Row,
} from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import {
  AT_ONCE,
  acknowledge,
  QUEUE,
  type QueueEntry,
  readQueue,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainReader, mainTransaction } from "../../kernel/transaction/main-store.ts";
import { listed, readEvents, type StoredEvent } from "../../records/outbox/log.ts";
import { readId, readParameters, readWholeNumber } from "../../records/plan/parameters.ts";
import { readLimit } from "../../records/plan/read.ts";
import type { Listing } from "../../records/read/journal.ts";

const DEAD: Condition = { op: "unset", column: "due_at" };

/** The deliveries that have used up their attempts, the oldest first. Each holds up the rest of its stream. */
export async function listDeadLetters(session: Session, query: unknown): Promise<Listing<Row>> {
  session.requirePermission(EVERYTHING);
  const window = readParameters(query, ["limit", "skip"]);
  const size = readLimit(session, window.limit) ?? session.limits.page_size;
  const order = [{ column: "id", descending: false }];
  const dead = await readQueue(session, {
    where: DEAD,
    order,
    limit: size + 1,
    skip: readWholeNumber("skip", window.skip, 0),
  });
  const events = await readEvents(session, {
    where: { op: "in", column: "id", value: dead.map(({ event }) => event) },
  });
  const items = dead.slice(0, size).map(({ id, subscription, attempts, error, event }) => {
    return {
      id,
      subscription,
      attempts,
      error,
      event: listed(events.find((each) => each.id === event) as StoredEvent),
    };
  });
  return { items, meta: { size, has_next: dead.length > size } };
}

/** `which` is the id of a dead letter or its event, or the name of a subscription. With nothing, it is all of them. */
function actOn(
  session: Session,
  which: string | undefined,
  act: (session: Session, delivery: QueueEntry) => Promise<void>,
): Promise<number> {
  session.requirePermission(EVERYTHING);
  const named =
    which === undefined
      ? undefined
      : anyOf(
          ["id", "event", "subscription"].map((column) => ({
            op: "=",
            column,
            value: readId(which),
          })),
        );
  return session.atomically("bulk", async (inside) => {
    const dead = await readQueue(inside, { where: both(DEAD, named), lock: "delete" });
    if (dead.length === 0 && which !== undefined && !session.engine.logic.subscriptions.has(which))
      throw new NotFoundError(msg`There is no dead letter or subscription ${quote(which)}.`);
    for (const delivery of dead) await act(inside, delivery);
    return dead.length;
  });
}

export function retryDeadLetters(session: Session, which: string | undefined): Promise<number> {
  return actOn(session, which, async (inside, { id }) =>
    (await mainTransaction(inside)).update(QUEUE.name, id, { attempts: 0, due_at: AT_ONCE }),
  );
}

/** Gives up on them, so that their streams go on. The events stay in the log. */
export function skipDeadLetters(session: Session, which: string): Promise<number> {
  return actOn(session, which, acknowledge);
}

/** Any delivery whose last attempt failed. */
export async function findFailedDelivery(engine: Engine): Promise<QueueEntry | undefined> {
  return (
    await readQueue(engine.session({ isSystem: true }, "library"), {
      where: { op: ">", column: "attempts", value: 0 },
      limit: 1,
    })
  )[0];
}

export async function countDeliveries(
  session: Session,
): Promise<{ waiting: number; dead: number }> {
  const count = async (where: Condition): Promise<number> =>
    (await mainReader(session)).count({ table: QUEUE.name, where });
  return { waiting: await count(not(DEAD)), dead: await count(DEAD) };
}
