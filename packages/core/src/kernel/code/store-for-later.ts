import type { Session } from "../session.ts";
import { joinRunning } from "./ambient.ts";

/**
 * Stores what the app's code leaves for later: in its transaction, or else in one of its own. In a replay it has been
 * stored before, and is dropped.
 */
export function storeForLater<T>(
  outer: Session,
  store: (session: Session) => Promise<T>,
): Promise<T | undefined> {
  outer.requireWritable();
  if (outer.frame.isReplay) return Promise.resolve(undefined);
  return joinRunning(outer, (session) =>
    session.unit ? store(session) : session.atomically("record", store),
  );
}
