import { type Caller, ConflictError, describeError, idIs, type Scalar } from "@plinth/types";
import { runHandler } from "../../api/logic/handler.ts";
import type { Subscription } from "../../kernel/code/logic.ts";
import { scalarsIn } from "../../kernel/code/redact.ts";
import type { Engine } from "../../kernel/engine.ts";
import {
  acknowledge,
  claim,
  hasRowLocks,
  type QueueEntry,
  reschedule,
} from "../../kernel/queue/queue.ts";
import { afterFailure } from "../../kernel/queue/retries.ts";
import type { Session } from "../../kernel/session.ts";
import { eventFrom, readEvents, respell, type StoredEvent } from "../../records/outbox/log.ts";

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

async function noteFailure(
  session: Session,
  subscription: Subscription,
  entry: QueueEntry,
  error: unknown,
): Promise<void> {
  const changes = afterFailure(entry, subscription, error);
  const isDead = changes.due_at === null;
  session.engine.host.logger[isDead ? "error" : "warn"](
    {
      correlation_id: session.caller.request?.correlationId,
      subscription: subscription.name,
      event: entry.event,
      attempts: changes.attempts,
      error: describeError(error),
    },
    isDead ? "an event is now a dead letter" : "an event will be tried again",
  );
  await reschedule(session, entry, changes);
}

/** Hands an entry's event to its subscription, and gives false if another process has it. It throws only if the store cannot be reached. */
export async function deliver(engine: Engine, entry: QueueEntry): Promise<boolean> {
  const subscription = engine.logic.subscriptions.get(entry.subscription);
  if (!subscription) return false;
  const reader = engine.session({ isSystem: true }, "library");
  const [event] = (await readEvents(reader, { where: idIs(entry.event) })) as [StoredEvent];
  const session = engine.session(callerFor(subscription, event), "library");
  async function requireClaim(inside: Session): Promise<void> {
    if (!(await claim(inside, entry))) throw new AlreadyHandled("");
  }
  try {
    await handle(session, subscription, event, {
      // With one writer, an early claim would make every other write wait for the handler's outside calls.
      before: hasRowLocks(session) ? requireClaim : undefined,
      async after(inside) {
        await requireClaim(inside);
        await acknowledge(inside, entry);
      },
    });
  } catch (error) {
    if (error instanceof AlreadyHandled) return false;
    await noteFailure(session, subscription, entry, error);
  }
  return true;
}
