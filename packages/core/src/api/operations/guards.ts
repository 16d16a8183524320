import { EVERYTHING } from "@plinth/schema";
import { ForbiddenError, msg } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

/** A key that leaks must not be enough to make more keys, or to take over accounts. */
export function refuseDeveloperKey({ caller }: Session): void {
  if (caller.credential?.kind !== "developer_key") return;
  throw new ForbiddenError(
    msg`A developer key cannot manage keys, passwords, invitations or users. Sign in, and send the token.`,
  );
}

/** Throws unless the caller is an operator, who has not come with a developer key. */
export function requireOperator(session: Session): void {
  refuseDeveloperKey(session);
  session.requirePermission(EVERYTHING);
}
