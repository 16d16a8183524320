import type { Session } from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import { ForbiddenError, msg, type User } from "@plinth/types";
import { isDeveloper } from "../data/users.ts";

/** A key that leaks must not be enough to make more keys, or to take over accounts. */
export function refuseDeveloperKey({ caller }: Session): void {
  if (caller.credential?.kind !== "developer_key") return;
  throw new ForbiddenError(
    msg`A developer key cannot manage keys, passwords, invitations or users. Sign in, and send the token.`,
  );
}

export function requireUser(session: Session): User {
  session.requireSignIn();
  const { user } = session.caller;
  if (user) return user;
  throw new ForbiddenError(
    msg`The operator key is not an account. Sign in as a user, which \`plinth user create\` can make.`,
  );
}

export function requireDeveloper(session: Session): User {
  refuseDeveloperKey(session);
  const user = requireUser(session);
  if (!isDeveloper(user)) throw new ForbiddenError(msg`This is for developers and operators.`);
  return user;
}

/** The operator, or an owner within the project. */
export function requireAdministrator(session: Session): void {
  refuseDeveloperKey(session);
  if (!session.access.standings.inside.holdsAll) session.requirePermission(EVERYTHING);
}

export function requireOperator(session: Session): void {
  refuseDeveloperKey(session);
  session.requirePermission(EVERYTHING);
}
