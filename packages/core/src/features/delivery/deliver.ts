import type { Caller } from "@plinth/types";
import { runHandler } from "../../api/logic/handler.ts";
import type { Subscription } from "../../kernel/code/logic.ts";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import type { Session } from "../../kernel/session.ts";
import { eventFor, readEventOf, type StoredEvent, secretsOf } from "../../records/outbox/log.ts";

/** What the records that a subscription creates have as their `created_by`. */
export function authorOf({ name }: Subscription): string {
  return `subscription:${name}`;
}

/** Trusted code, in the event's project. */
export function callerFor(
  subscription: Subscription,
  { project, correlation_id: id }: Pick<StoredEvent, "project" | "correlation_id">,
  traceparent?: string,
): Caller {
  return {
    isSystem: true,
    author: authorOf(subscription),
    project: project ?? undefined,
    request:
      id === null ? undefined : { correlationId: id, traceparent, address: "", isDev: false },
  };
}

export function handle(
  session: Session,
  subscription: Subscription,
  event: StoredEvent,
): Promise<void> {
  const { name, isAtomic, handler } = subscription;
  const options = {
    name,
    secrets: secretsOf(event),
    limit: isAtomic ? undefined : "bulk_seconds",
  } as const;
  const facts = (): object => ({
    event: eventFor(session, event),
    isReplay: session.frame.isReplay,
  });
  return runHandler(session, options, handler, facts, () => {});
}

/** Hands an entry's event to its subscription. */
export async function deliver(attempt: Attempt, subscription: Subscription): Promise<void> {
  const event = await readEventOf(attempt.session, attempt.entry);
  const session = attempt.session.as(
    callerFor(subscription, event, attempt.entry.cause?.traceparent),
  );
  return subscription.isAtomic
    ? attempt.atomically(session, (inside) => handle(inside, subscription, event))
    : attempt.leased(() => handle(session, subscription, event));
}
