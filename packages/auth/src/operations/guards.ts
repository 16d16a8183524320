import type { Session } from "@plinth/core";
import { refuseDeveloperKey } from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import { ForbiddenError, msg, type User } from "@plinth/types";
import { isDeveloper } from "../data/users.ts";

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
