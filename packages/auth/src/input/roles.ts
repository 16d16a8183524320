import {
  allRolesIn,
  describeProblem,
  InvalidRecordError,
  refuseIfAny,
  type Session,
} from "@plinth/core";
import { didYouMean, EVERYTHING, IMPLIED_ROLES, isPermission, isRoleName } from "@plinth/schema";
import { ForbiddenError, type Message, msg, quote, type Values } from "@plinth/types";
import { problem } from "./body.ts";

const MOST_ITEMS = 100;

function readList(
  name: string,
  given: unknown,
  problemIn: (item: string) => Message | undefined,
): string[] {
  const isList =
    Array.isArray(given) &&
    given.length <= MOST_ITEMS &&
    given.every((item) => typeof item === "string");
  if (!isList)
    throw new InvalidRecordError([
      problem(name, "type", msg`${quote(name)} must be a list of at most ${MOST_ITEMS} names.`),
    ]);
  const messages = given.flatMap((item) => problemIn(item) ?? []);
  refuseIfAny(messages.map((message) => problem(name, "format", message)));
  return [...new Set(given)];
}

export function readRoles(given: unknown): string[] {
  return readList("roles", given, (role) => {
    if (IMPLIED_ROLES.includes(role))
      return msg`Nobody can be given the role ${quote(role)}. Choose another name.`;
    return isRoleName(role)
      ? undefined
      : msg`${quote(role)} cannot be a role. Start with a letter, and use up to 64 letters, digits, _, . and -.`;
  });
}

export function readScopes(given: unknown): string[] {
  return readList("scopes", given, (scope) =>
    isPermission(scope)
      ? undefined
      : msg`${quote(scope)} is not a permission. Write it as resource:action, in lower case.`,
  );
}

/** Nobody gives a role that they do not hold, except the operator, and an owner within the project. */
export function requireMayGive({ access }: Session, roles: readonly string[]): void {
  const { inside } = access.standings;
  const lacking = roles.find((role) => !inside.holdsAll && !inside.hasRole(role));
  if (lacking === undefined) return;
  throw new ForbiddenError({
    message: msg`You cannot give the role ${quote(lacking)}, which you do not hold.`,
    details: { required_permission: EVERYTHING, role: lacking },
  });
}

/** A record's `_warnings` about those of the roles that no file names. The app's code may still ask for them. */
export function roleWarnings(
  { engine: { model }, translate }: Session,
  roles: readonly string[],
): Values {
  const known = [...allRolesIn(model), ...model.config.auth.requireMfa];
  const warnings = roles
    .filter((role) => !known.includes(role))
    .map((role) => {
      const message = msg`No file names the role ${quote(role)}, so no grant is for it. ${didYouMean(role, known)}`;
      return {
        ...describeProblem(problem("roles", "unknown_role", message), translate),
        severity: "warning",
      };
    });
  return warnings.length > 0 ? { _warnings: warnings } : {};
}
