import { isDeepStrictEqual } from "node:util";
import {
  ConflictError,
  DeadlockError,
  DuplicateError,
  type Json,
  msg,
  type Values,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { storedBytesOf } from "../../kernel/budget.ts";
import type { Change } from "../../kernel/change.ts";
import type { CommittedEvent } from "../../kernel/listener.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainTransaction } from "../../kernel/transaction/main-store.ts";
import { EVENTS, readEvents, type StoredEvent } from "./log.ts";

export interface NewEvent {
  readonly name: string;
  readonly payload: Values;
  /** Without its sensitive values. */
  readonly shown?: Json;
  readonly project: string | undefined;
  /** From `streamKey`. */
  readonly stream?: string;
  /** The version that it must get. */
  readonly version?: number;
}

export function staleStream(version: number): ConflictError {
  return new ConflictError({
    message: msg`The stream has moved on from version ${version}. Load it again, and repeat the change.`,
    code: "VERSION_CONFLICT",
    details: { expected_version: version },
  });
}

/** Each waits in memory for the commit, which a large import could not afford. */
const MOST_ANNOUNCED = 20_000;

/** Tells the listeners in this process, once the transaction is committed. One may come only while it is open. */
export function announce({ engine, unit }: Session, event: CommittedEvent): void {
  const { name } = event;
  if (unit && unit.writes > MOST_ANNOUNCED)
    unit.afterCommitOnce(name, () => {
      for (const listener of engine.listenersFor(name)) listener.missed?.();
    });
  else
    unit?.afterCommit(() => {
      for (const listener of engine.listenersFor(name)) listener.hear(event);
    });
}

/** For a write that nothing listens to. Whatever has begun to listen by its commit has missed it. */
export function leaveUnannounced({ engine, unit }: Session): void {
  unit?.afterCommitOnce(engine, () => {
    for (const listener of engine.listeners) if (!listener.isIdle) listener.missed?.();
  });
}

async function nextInStream(
  session: Session,
  { stream, version }: NewEvent,
  id: string,
): Promise<Pick<StoredEvent, "at" | "version">> {
  const now = session.clock.instant();
  if (stream === undefined) return { at: now, version: null };
  const [last] = await readEvents(session, {
    where: { op: "=", column: "stream", value: stream },
    order: [{ column: "version", descending: true }],
    limit: 1,
  });
  const next = (last?.version ?? 0) + 1;
  if (next !== (version ?? next)) throw staleStream((version ?? next) - 1);
  // A replay goes by time and id, which must not undo the stream's order where clocks differ.
  const isInOrder = !last || now > last.at || (now === last.at && id > last.id);
  return { version: next, at: isInOrder ? now : new Date(Date.parse(last.at) + 1).toISOString() };
}

/** The subscriptions and automations that are to get an event. */
export function consumersOf(session: Session, name: string, change?: Change): string[] {
  return session.engine.features.flatMap(
    (feature) => feature.consumersOf?.(session, name, change) ?? [],
  );
}

/** Stores an event in the session's transaction, with an entry in the queue for each consumer. Gives its id. */
export async function append(
  session: Session,
  event: NewEvent,
  consumers: readonly string[] = consumersOf(session, event.name),
): Promise<string> {
  const { name, payload, project = null, stream = null } = event;
  const { user, request } = session.caller;
  const transaction = await mainTransaction(session);
  const id = uuidv7();
  const shown = (event.shown ?? payload) as Values;
  session.budget?.write(storedBytesOf(payload));
  const stored: StoredEvent = {
    id,
    name,
    payload,
    shown: isDeepStrictEqual(shown, payload) ? null : shown,
    user: user?.id ?? null,
    project,
    correlation_id: request?.correlationId ?? null,
    stream,
    ...(await nextInStream(session, event, id)),
  };
  await transaction.insert(EVENTS.name, stored).catch((error) => {
    if (!(error instanceof DuplicateError)) throw error;
    // With no version expected, the whole transaction can simply run again.
    throw event.version === undefined ? new DeadlockError(error) : staleStream(event.version - 1);
  });
  for (const consumer of consumers)
    await enqueue(session, consumer, { event: id, stream, version: stored.version, project });
  return id;
}
