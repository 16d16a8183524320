import { allOf, type Condition, INTERNAL_PREFIX, type ReadPlan, type Table } from "@plinth/types";
import { uuidv7 } from "uuidv7";
import type { StoredEvent } from "../../records/outbox/log.ts";
import type { Subscription } from "../code/logic.ts";
import type { Session } from "../session.ts";
import { mainReader, mainTransaction } from "../transaction/main-store.ts";

/**
 * One row for each event that a subscription still has to handle. It is written with the event and
 * deleted with the handler's writes, so neither a crash nor a slow commit can skip or repeat one.
 */
export const DELIVERIES: Table = {
  name: `${INTERNAL_PREFIX}deliveries`,
  columns: [
    { name: "id", kind: "text" },
    { name: "subscription", kind: "text" },
    { name: "event", kind: "text" },
    { name: "stream", kind: "text" },
    { name: "version", kind: "integer" },
    { name: "attempts", kind: "integer" },
    // Unset for a dead letter.
    { name: "due_at", kind: "datetime" },
    { name: "error", kind: "text" },
  ],
  indexes: [
    { columns: ["subscription", "due_at"], unique: false },
    { columns: ["stream", "subscription", "version"], unique: false },
    { columns: ["event"], unique: false },
  ],
};

export type Delivery = {
  id: string;
  subscription: string;
  event: string;
  stream: string | null;
  version: number | null;
  attempts: number;
  due_at: string | null;
  error: string | null;
};

/** A delivery that has never been tried is due whatever this machine's clock says. */
export const AT_ONCE = "2000-01-01T00:00:00.000Z";

export function deliveryOf({ name }: Subscription, { id, stream, version }: StoredEvent): Delivery {
  return {
    id: uuidv7(),
    subscription: name,
    event: id,
    stream,
    version,
    attempts: 0,
    due_at: AT_ONCE,
    error: null,
  };
}

export async function readDeliveries(
  session: Session,
  plan: Omit<ReadPlan, "table" | "columns">,
): Promise<Delivery[]> {
  const reader = await (plan.lock ? mainTransaction(session) : mainReader(session));
  return (await reader.read({
    ...plan,
    table: DELIVERIES.name,
    columns: DELIVERIES.columns.map(({ name }) => name),
  })) as Delivery[];
}

export function forSubscription(name: string): Condition {
  return { op: "=", column: "subscription", value: name };
}

/** The first delivery of the stream that is still to be handled. */
export async function headOf(
  session: Session,
  { stream, subscription }: Delivery,
): Promise<Delivery | undefined> {
  if (stream === null) return undefined;
  const where = allOf([
    { op: "=", column: "stream", value: stream },
    forSubscription(subscription),
  ]);
  return (
    await readDeliveries(session, {
      where,
      order: [{ column: "version", descending: false }],
      limit: 1,
    })
  )[0];
}

/** Removes a delivery, and lets the next of its stream go if that was waiting for it. */
export async function acknowledge(session: Session, delivery: Delivery): Promise<void> {
  const transaction = await mainTransaction(session);
  await transaction.delete(DELIVERIES.name, delivery.id);
  const next = await headOf(session, delivery);
  if (next?.attempts === 0 && next.due_at !== AT_ONCE)
    await transaction.update(DELIVERIES.name, next.id, { due_at: AT_ONCE });
}
