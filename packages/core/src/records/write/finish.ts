import { runDeferredRules } from "../rules/deferred.ts";
import type { Write } from "./write.ts";

/** Ends a write: the rules that waited for it run, and the observers learn what has become of each record. */
export async function finishWrite(write: Write): Promise<void> {
  const { session } = write;
  await runDeferredRules(write);
  for (const change of write.netChanges) {
    for (const observer of session.engine.observers)
      if (observer.watches(change.object)) await observer.written?.(session, change);
    await session.unit?.pace();
  }
}
