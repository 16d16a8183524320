import { AsyncLocalStorage } from "node:async_hooks";
import type { Engine } from "../engine.ts";
import type { Session } from "../session.ts";
import type { Unit } from "../transaction/unit.ts";

/*
 * Inside `ctx.transaction(fn)`, a call through any context joins that transaction. Otherwise it
 * would wait for the one writer, which its own caller holds. Node only starts to track async
 * context at the first `run`, so an app that never does this pays nothing.
 */
const storages = new WeakMap<Engine, AsyncLocalStorage<Unit | undefined>>();

export function runWithin<T>(session: Session, work: () => T): T {
  const storage = storages.get(session.engine) ?? new AsyncLocalStorage<Unit | undefined>();
  storages.set(session.engine, storage);
  return storage.run(session.unit, work);
}

/** Runs a program's call, in its turn in the innermost transaction that is running around it. */
export function joinRunning<T>(
  session: Session,
  call: (session: Session) => Promise<T>,
): Promise<T> {
  let unit = storages.get(session.engine)?.getStore();
  while (unit?.hasReturned) unit = unit.parent;
  const joined = unit ? session.within(unit) : session;
  return joined.unit ? joined.unit.inTurn(async () => call(joined)) : call(joined);
}
