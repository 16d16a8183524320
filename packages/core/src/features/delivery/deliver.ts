import {
  type Caller,
  ConflictError,
  describeError,
  InternalError,
  idIs,
  reasonOf,
  type Scalar,
} from "@plinth/types";
import { runHandler } from "../../api/logic/handler.ts";
import type { Subscription } from "../../kernel/code/logic.ts";
import { scalarsIn } from "../../kernel/code/redact.ts";
import type { Engine } from "../../kernel/engine.ts";
import {
  acknowledge,
  DELIVERIES,
  type Delivery,
  headOf,
  readDeliveries,
} from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainTransaction } from "../../kernel/transaction/main-store.ts";
import { eventFrom, readEvents, respell, type StoredEvent } from "../../records/outbox/log.ts";

const LONGEST_BACKOFF_MS = 3_600_000;
/** The one before it wakes it sooner. This is in case that was missed, as it can be between two processes. */
const WAIT_BEHIND_MS = 5_000;
const LONGEST_ERROR = 1_000;

/** Another process has handled it in the meantime, so this one's work is undone. */
class AlreadyHandled extends ConflictError {}

/** What the records that a subscription creates have as their `created_by`. */
export function authorOf({ name }: Subscription): string {
  return `subscription:${name}`;
}

/** Trusted code, in the event's project. */
export function callerFor(
  subscription: Subscription,
  { project, correlation_id: id }: Pick<StoredEvent, "project" | "correlation_id">,
): Caller {
  return {
    isSystem: true,
    author: authorOf(subscription),
    project: project ?? undefined,
    request: id === null ? undefined : { correlationId: id, address: "", isDev: false },
  };
}

function secretsOf({ payload, shown }: StoredEvent): Scalar[] {
  const kept = shown ? scalarsIn(shown) : undefined;
  return kept ? scalarsIn(payload).filter((value) => !kept.includes(value)) : [];
}

export function handle(
  session: Session,
  subscription: Subscription,
  event: StoredEvent,
  {
    before,
    after,
  }: { before?(inside: Session): Promise<void>; after?(inside: Session): Promise<void> } = {},
): Promise<void> {
  async function facts(inside: Session): Promise<object> {
    await before?.(inside);
    return {
      event: { ...eventFrom(event), name: respell(session.engine.model, event.name, "shortName") },
      isReplay: session.frame.isReplay,
    };
  }
  const options = { name: subscription.name, isAtomic: true, secrets: secretsOf(event) };
  return runHandler(session, options, subscription.handler, facts, (_result, inside) =>
    inside.unit?.inTurn(async () => after?.(inside)),
  );
}

/** One that another process is handling is passed over, and not waited for. */
async function lockUnchanged(session: Session, { id, attempts }: Delivery): Promise<boolean> {
  const [current] = await readDeliveries(session, {
    where: idIs(id),
    lock: "update",
    skipsLocked: hasRowLocks(session.engine),
  });
  return current?.attempts === attempts;
}

function hasRowLocks(engine: Engine): boolean {
  return engine.driver(engine.model.builtIns.users.datasource).capabilities.rowLocks ?? false;
}

function postpone(
  session: Session,
  delivery: Delivery,
  changes: Partial<Delivery>,
): Promise<boolean> {
  return session.atomically("record", async (inside) => {
    const isOurs = await lockUnchanged(inside, delivery);
    if (isOurs) await (await mainTransaction(inside)).update(DELIVERIES.name, delivery.id, changes);
    return isOurs;
  });
}

async function noteFailure(
  session: Session,
  subscription: Subscription,
  delivery: Delivery,
  error: unknown,
): Promise<void> {
  const attempts = delivery.attempts + 1;
  const isDead = attempts >= subscription.attempts;
  const pause = Math.min(subscription.backoffMs * 2 ** (attempts - 1), LONGEST_BACKOFF_MS);
  const reason = reasonOf(error instanceof InternalError ? error.cause : error)
    .slice(0, LONGEST_ERROR)
    .toWellFormed()
    .replaceAll("\0", "");
  session.engine.host.logger[isDead ? "error" : "warn"](
    {
      correlation_id: session.caller.request?.correlationId,
      subscription: subscription.name,
      event: delivery.event,
      attempts,
      error: describeError(error),
    },
    isDead ? "an event is now a dead letter" : "an event will be tried again",
  );
  await postpone(session, delivery, {
    attempts,
    error: reason,
    due_at: isDead ? null : new Date(Date.now() + pause).toISOString(),
  });
}

/** Tries one delivery, and gives false if another process has it. It throws only if the store cannot be reached. */
export async function deliver(
  engine: Engine,
  subscription: Subscription,
  delivery: Delivery,
): Promise<boolean> {
  const reader = engine.session({ isSystem: true }, "library");
  const head = await headOf(reader, delivery);
  if (delivery.stream !== null && head?.id !== delivery.id)
    return postpone(reader, delivery, {
      due_at: new Date(Date.now() + WAIT_BEHIND_MS).toISOString(),
    });

  const [event] = (await readEvents(reader, { where: idIs(delivery.event) })) as [StoredEvent];
  const session = engine.session(callerFor(subscription, event), "library");
  async function claim(inside: Session): Promise<void> {
    if (!(await lockUnchanged(inside, delivery))) throw new AlreadyHandled("");
  }
  try {
    await handle(session, subscription, event, {
      // With one writer, an early claim would make every other write wait for the handler's outside calls.
      before: hasRowLocks(engine) ? claim : undefined,
      async after(inside) {
        await claim(inside);
        await acknowledge(inside, delivery);
      },
    });
  } catch (error) {
    if (error instanceof AlreadyHandled) return false;
    await noteFailure(session, subscription, delivery, error);
  }
  return true;
}
