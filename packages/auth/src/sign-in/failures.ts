import { type AuthEvent, recordAuthEvent, runApart, type Session } from "@plinth/core";
import { describeError, type Values } from "@plinth/types";
import type { Services } from "../services.ts";

/**
 * Stores what a refusal must not undo. The app's code may hold a transaction that the refusal will roll back, so
 * there the work gets one of its own, which is not waited for.
 */
export async function keepDespiteRefusal(
  { tasks, logger }: Services,
  session: Session,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  if (!session.unit) return session.atomically("record", work);
  const apart = session.engine.session(session.caller, "library");
  void tasks.start(
    runApart(() => apart.atomically("record", work)),
    (error) => logger.error({ error: describeError(error) }, "a refused sign-in was not stored"),
  );
}

/** Logs a way in that was refused. The facts hold no secret. */
export function noteFailure(
  services: Services,
  session: Session,
  facts: Values,
  event: AuthEvent = "login_failed",
): Promise<void> {
  const payload = { user_id: null, ...facts, address: session.caller.request?.address ?? null };
  return keepDespiteRefusal(services, session, (inside) => recordAuthEvent(inside, event, payload));
}
