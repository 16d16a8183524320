import { isDeepStrictEqual } from "node:util";
import {
  type HashedPassword,
  hashPasswords,
  noSuchRecord,
  readBoolean,
  refuseIfAny,
  type Session,
  writes,
} from "@plinth/core";
import { EVERYTHING, type Field } from "@plinth/schema";
import { type Json, msg, type Row } from "@plinth/types";
import { noteFormerAddress } from "../data/facts.ts";
import { endLoginsOf } from "../data/logins.ts";
import { dropSecrets } from "../data/secrets.ts";
import {
  changeUser,
  noteEvent,
  projectOf,
  readUser,
  rolesOf,
  showUser,
  storeUser,
} from "../data/users.ts";
import { type Body, problem, readBody } from "../input/body.ts";
import { isSelfEditable, readNewcomer } from "../input/newcomer.ts";
import { hashPassword } from "../input/password.ts";
import { readRoles, roleWarnings } from "../input/roles.ts";
import type { Services } from "../services.ts";
import { revokeInvitationsBy } from "./invitations.ts";
import { replacePassword } from "./password.ts";

/* Making and changing other people's accounts, for an administrator or for the app's code. */

/** Only an operator sets `role`, and a project's users are all end users. */
function checkRole(
  session: Session,
  role: unknown,
  current: Json,
  project: string | undefined,
): void {
  if (role === undefined || role === current) return;
  session.requirePermission(EVERYTHING);
  if (project !== undefined)
    refuseIfAny([
      problem(
        "role",
        "options",
        msg`A user in a project is always an end_user. Leave out the project to make another kind.`,
      ),
    ]);
}

/** Locks a user whom the caller administers: any, or those of the project that the call is in. */
export async function lockUser(session: Session, id: string): Promise<Row> {
  const { project } = session.caller;
  const row = await readUser(session, id, "update");
  if (row && (project === undefined || projectOf(row) === project)) return row;
  throw noSuchRecord(session.engine.model.builtIns.users, id);
}

/** What follows from a change to the fields that say who a user is and what they may do. */
async function followUp(
  services: Services,
  session: Session,
  before: Row,
  after: Row,
  reason: Json,
): Promise<void> {
  const hasChanged = (name: string): boolean => !isDeepStrictEqual(before[name], after[name]);
  if (hasChanged("email") || hasChanged("status"))
    await dropSecrets(services, session, after.id, ["verification", "reset", "new_email"]);
  if (hasChanged("email")) {
    await noteFormerAddress(services, session, before);
    await noteEvent(session, "email_changed", after);
  }
  if (hasChanged("role"))
    await noteEvent(session, "role_changed", after, {
      from: before.role ?? null,
      to: after.role ?? null,
    });
  if (hasChanged("roles"))
    await noteEvent(session, "roles_changed", after, {
      from: [...rolesOf(before)],
      to: [...rolesOf(after)],
    });
  if (hasChanged("status"))
    await noteEvent(session, after.status === "active" ? "activated" : "deactivated", after, {
      reason,
    });
  if (after.status === "deactivated") await endLoginsOf(services, session, after.id);

  const lostRoles = rolesOf(before).some((role) => !rolesOf(after).includes(role));
  const isDemoted =
    hasChanged("role") && after.role !== "platform_operator" && before.role !== "end_user";
  if (
    after.status === "deactivated" ||
    isDemoted ||
    (lostRoles && after.role !== "platform_operator")
  ) {
    await revokeInvitationsBy(
      session,
      after.id,
      (invitation) =>
        after.status === "deactivated" || isDemoted || projectOf(invitation) === projectOf(after),
    );
  }
}

export async function administer(
  services: Services,
  session: Session,
  before: Row,
  changes: Body,
  reason: Json = null,
): Promise<Row> {
  const changed = Object.entries(changes).filter(
    ([name, value]) => value !== undefined && !isDeepStrictEqual(value, before[name]),
  );
  if (changed.length === 0) return before;
  const after = await changeUser(session, before.id, Object.fromEntries(changed));
  await followUp(services, session, before, after, reason);
  return after;
}

/** `is_active` is another way to give the status. A record that is sent back has both, and the one that changed counts. */
function statusFrom(user: Row, status: unknown, isActive: boolean | undefined): unknown {
  const isAsBefore = isActive === undefined || isActive === user.is_active;
  if (isAsBefore || (status !== undefined && status !== user.status)) return status;
  return isActive ? "active" : "deactivated";
}

/** A new account's data, checked and with its password hashed. */
export async function readNewUser(
  session: Session,
  input: unknown,
  options?: { needsPassword: boolean },
): Promise<Body & { roles: string[] }> {
  const { users } = session.engine.model.builtIns;
  const { role, roles: given, ...body } = readBody(input);
  checkRole(session, role, "end_user", session.caller.project);
  const roles = readRoles(given ?? []);
  const mayEdit = (field: Field): boolean =>
    session.access.canEdit(users, field) || isSelfEditable(session, field);
  const { data } = await readNewcomer(session, body, mayEdit, options);
  return { ...data, role, roles, status: "active" };
}

export async function storeNewUser(session: Session, data: Body): Promise<Row> {
  const row = await storeUser(session, data);
  const roles = [...rolesOf(row)];
  await noteEvent(session, "user_created", row, { role: row.role ?? null, roles });
  return { ...(await showUser(session, row)), ...roleWarnings(session, roles) };
}

export interface UserChanges {
  readonly standing: Body;
  readonly isActive: boolean | undefined;
  readonly password: HashedPassword | undefined;
  readonly profile: Body;
}

export async function readUserChanges(session: Session, input: unknown): Promise<UserChanges> {
  const { users } = session.engine.model.builtIns;
  const { email, role, roles, status, is_active: isActive, password, ...profile } = readBody(input);
  return {
    standing: { email, role, status, roles: roles === undefined ? undefined : readRoles(roles) },
    isActive: readBoolean("is_active", isActive),
    password:
      password === undefined ? undefined : await hashPassword(session, "password", password),
    profile: readBody(await hashPasswords(session, users, profile)),
  };
}

/** Changes a user whom the transaction has locked, and gives them as the caller sees them. */
export async function storeUserChanges(
  services: Services,
  session: Session,
  user: Row,
  { standing, isActive, password, profile }: UserChanges,
): Promise<Row> {
  checkRole(session, standing.role, user.role ?? null, projectOf(user));
  const status = statusFrom(user, standing.status, isActive);
  await administer(services, session, user, { ...standing, status });
  if (password) {
    await replacePassword(services, session, user, password);
    await noteEvent(session, "password_changed", user);
  }
  if (Object.keys(profile).length > 0)
    await writes.update(session, session.engine.model.builtIns.users, user.id, profile);

  const after = await lockUser(session, user.id);
  const added = rolesOf(after).filter((role) => !rolesOf(user).includes(role));
  return { ...(await showUser(session, after)), ...roleWarnings(session, added) };
}
