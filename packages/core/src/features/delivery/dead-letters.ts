import { EVERYTHING } from "@plinth/schema";
import {
  allOf,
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
import { consumersInQueue } from "../../kernel/queue/agenda.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { AT_ONCE, type QueueEntry } from "../../kernel/queue/entry.ts";
import {
  acknowledge,
  change,
  countQueue,
  forConsumers,
  IS_DEAD,
  IS_WAITING,
  readQueue,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { listed, readEvents, type StoredEvent } from "../../records/outbox/log.ts";
import { readId, readParameters, readWholeNumber } from "../../records/plan/parameters.ts";
import { readLimit } from "../../records/plan/read.ts";
import type { Listing } from "../../records/read/journal.ts";

/** The entries of subscriptions, also of those that the app no longer has. Jobs are listed by themselves. */
async function deliveriesWith(session: Session, state: Condition): Promise<Condition> {
  const subscriptions = (await consumersInQueue(session)).filter((name) => !jobOf(name));
  return allOf([forConsumers(subscriptions), state]);
}

/** The deliveries that have used up their attempts, the oldest first. Each holds up the rest of its stream. */
export async function listDeadLetters(session: Session, query: unknown): Promise<Listing<Row>> {
  session.requirePermission(EVERYTHING);
  const window = readParameters(query, ["limit", "skip"]);
  const size = readLimit(session, window.limit) ?? session.limits.page_size;
  const order = [{ column: "id", descending: false }];
  const dead = await readQueue(session, {
    where: await deliveriesWith(session, IS_DEAD),
    order,
    limit: size + 1,
    skip: readWholeNumber("skip", window.skip, 0),
  });
  const events = await readEvents(session, {
    where: { op: "in", column: "id", value: dead.flatMap(({ event }) => event ?? []) },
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
    const where = both(await deliveriesWith(inside, IS_DEAD), named);
    const dead = await readQueue(inside, { where, lock: "delete" });
    if (dead.length === 0 && which !== undefined && !session.engine.logic.subscriptions.has(which))
      throw new NotFoundError(msg`There is no dead letter or subscription ${quote(which)}.`);
    for (const delivery of dead) await act(inside, delivery);
    return dead.length;
  });
}

export function retryDeadLetters(session: Session, which: string | undefined): Promise<number> {
  return actOn(session, which, (inside, entry) =>
    change(inside, entry, { attempts: 0, due_at: AT_ONCE }),
  );
}

/** Gives up on them, so that their streams go on. The events stay in the log. */
export function skipDeadLetters(session: Session, which: string): Promise<number> {
  return actOn(session, which, acknowledge);
}

/** Any delivery or job whose last attempt failed. */
export async function findFailure(
  engine: Engine,
): Promise<{ name: string; error: string } | undefined> {
  const session = engine.session({ isSystem: true }, "library");
  const [entry] = await readQueue(session, {
    where: not({ op: "unset", column: "error" }),
    limit: 1,
  });
  if (!entry) return undefined;
  const { kind, name } = jobOf(entry.subscription) ?? {
    kind: "subscription",
    name: entry.subscription,
  };
  return { name: `${kind} ${name}`, error: String(entry.error) };
}

export async function countDeliveries(
  session: Session,
): Promise<{ waiting: number; dead: number }> {
  const count = async (where: Condition): Promise<number> =>
    countQueue(session, await deliveriesWith(session, where));
  return { waiting: await count(IS_WAITING), dead: await count(IS_DEAD) };
}
