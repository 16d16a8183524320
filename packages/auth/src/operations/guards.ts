import type { Session } from "@plinth/core";
import { refuseDeveloperKey } from "@plinth/core";
import { EVERYTHING, invalid } from "@plinth/schema";
import {
  ForbiddenError,
  type InvalidRequestError,
  msg,
  NotFoundError,
  quote,
  type User,
} from "@plinth/types";
import { isDeveloper } from "../data/users.ts";

export function requireUser(session: Session): User {
  session.requireSignIn();
  const { user } = session.caller;
  if (user) return user;
  throw new ForbiddenError(
    msg`The operator key is not an account. Sign in as a user, which \`plinth user create\` can make.`,
  );
}

/** A user in person, and not a program with their key. */
export function requireAccountHolder(session: Session): User {
  refuseDeveloperKey(session);
  return requireUser(session);
}

/** For what is off until the config has this key. */
export function requireSetting(isOn: boolean, key: string): void {
  if (!isOn)
    throw new NotFoundError(
      msg`This is turned off. Set ${quote(`${key}: true`)} in the config to use it.`,
    );
}

export function requireDeveloper(session: Session): User {
  const user = requireAccountHolder(session);
  if (!isDeveloper(user)) throw new ForbiddenError(msg`This is for developers and operators.`);
  return user;
}

/** The operator, or an owner within the project. */
export function requireAdministrator(session: Session): void {
  refuseDeveloperKey(session);
  if (!session.access.standings.inside.holdsAll) session.requirePermission(EVERYTHING);
}

export function noProjects(): InvalidRequestError {
  return invalid(
    "X-Project-ID",
    msg`This app has no projects. Leave out X-Project-ID, or set \`tenancy: true\` in the config.`,
  );
}
