import { AsyncLocalStorage } from "node:async_hooks";
import type { Session } from "../session.ts";

/*
 * Inside `ctx.transaction(fn)` or a hook, a call through any context joins that transaction.
 * Otherwise it would wait for the one writer, which its own caller holds. Node only starts to track
 * async context at the first `run`, so an app that never does this pays nothing.
 */
const running = new AsyncLocalStorage<Session | undefined>();

/** The client looks here, to pass the id on to another service by itself. */
const CORRELATION_ID = Symbol.for("plinth.correlationId");

export function runWithin<T>(session: Session, work: () => T): T {
  Reflect.set(globalThis, CORRELATION_ID, currentCorrelationId);
  return running.run(session, work);
}

function currentCorrelationId(): string | undefined {
  return running.getStore()?.caller.request?.correlationId;
}

/** The hook or handler that this code runs in, or was started by. */
export function runningCode(): string | undefined {
  return running.getStore()?.frame.trail.at(-1);
}

/** For work that outlives the call which starts it, and must be no part of that call. */
export function runApart<T>(work: () => T): T {
  return running.getStore() ? running.run(undefined, work) : work();
}

/** Runs a program's call, in its turn in the innermost transaction that is running around it. */
export function joinRunning<T>(
  session: Session,
  call: (session: Session) => Promise<T>,
): Promise<T> {
  const store = running.getStore();
  const around = store?.engine === session.engine ? store : undefined;
  let unit = around?.unit;
  while (unit?.hasReturned) unit = unit.parent;
  let joined = unit ? session.within(unit) : session;
  if (around && around.frame.trail.length > joined.frame.trail.length)
    joined = joined.inFrame(around.frame);
  return joined.unit ? joined.unit.inTurn(async () => call(joined)) : call(joined);
}
