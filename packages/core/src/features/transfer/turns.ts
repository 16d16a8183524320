import { CallerLeftError, callerKey, FairQueue } from "@plinth/types";
import type { Host } from "../../kernel/host.ts";
import type { Session } from "../../kernel/session.ts";

const queues = new WeakMap<Host, FairQueue>();

/** Runs the import once the caller's earlier ones have ended. If the caller leaves before that, it never starts. */
export async function inTurn<T>(session: Session, work: () => Promise<T>): Promise<T> {
  const { host } = session.engine;
  const queue = queues.get(host) ?? new FairQueue(Number.POSITIVE_INFINITY, 1);
  queues.set(host, queue);
  const leave = await queue.enter(callerKey(session.caller), () =>
    session.hasLeft?.() ? new CallerLeftError() : undefined,
  );
  return work().finally(leave);
}
