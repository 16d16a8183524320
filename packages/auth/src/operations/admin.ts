import { isDeepStrictEqual } from "node:util";
import {
  hashPasswords,
  noSuchRecord,
  page,
  type RoutedOperation,
  readBoolean,
  readId,
  reading,
  readParameters,
  refuseIfAny,
  type Session,
  schemas,
  writes,
  writing,
} from "@plinth/core";
import { EVERYTHING, invalid } from "@plinth/schema";
import { isStorableText, type Json, msg, type Row } from "@plinth/types";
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
import { readNewcomer } from "../input/newcomer.ts";
import { hashPassword } from "../input/password.ts";
import { readRoles } from "../input/roles.ts";
import type { Services } from "../services.ts";
import { LISTING, PAGING, TEXT, TEXTS, WITH_USER } from "./answers.ts";
import { requireAdministrator } from "./guards.ts";
import { revokeInvitationsBy } from "./invitations.ts";
import { replacePassword } from "./password.ts";

const LONGEST_REASON = 1_000;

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
async function lockUser(session: Session, id: string): Promise<Row> {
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
    await dropSecrets(services, session, after.id, ["verification", "reset"]);
  if (hasChanged("email")) await noteEvent(session, "email_changed", after);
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

async function administer(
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

export const createUser: RoutedOperation = writing({
  name: "auth.createUser",
  description: "Creates a user, who is active at once",
  route: { method: "POST", path: "/api/v1/admin/users", input: "body", status: 201 },
  input: { email: TEXT, password: TEXT, full_name: TEXT, role: TEXT, roles: TEXTS },
  required: ["email", "password"],
  output: WITH_USER,
  authorise: requireAdministrator,
  async prepare(session, input) {
    const { users } = session.engine.model.builtIns;
    const { role, roles: given, ...body } = readBody(input);
    checkRole(session, role, "end_user", session.caller.project);
    const roles = readRoles(given ?? []);
    const { data } = await readNewcomer(session, body, (field) =>
      session.access.canEdit(users, field),
    );
    return { ...data, role, roles, status: "active" };
  },
  async run(session, data) {
    const row = await storeUser(session, data);
    await noteEvent(session, "user_created", row, {
      role: row.role ?? null,
      roles: [...rolesOf(row)],
    });
    return { user: await showUser(session, row) };
  },
});

export function adminOperations(services: Services): RoutedOperation[] {
  const listUsers = reading({
    name: "auth.listUsers",
    description: "Lists users, or finds them by email address",
    route: { method: "GET", path: "/api/v1/admin/users", input: "url" },
    input: { ...PAGING, email: TEXT },
    output: LISTING,
    authorise: requireAdministrator,
    async run(session, input) {
      const { email, ...paging } = readParameters(input, ["email", ...Object.keys(PAGING)]);
      const filters = Object.entries({ email, project_id: session.caller.project }).flatMap(
        ([name, value]) => (value === undefined ? [] : [[name, "=", value]]),
      );
      return page(session, session.engine.model.builtIns.users, { ...paging, filters });
    },
  });

  const updateUser = writing({
    name: "auth.updateUser",
    description: "Changes a user's address, password, roles, status or profile",
    route: { method: "PATCH", path: "/api/v1/admin/users/:id", input: "id and body" },
    input: { id: TEXT, data: schemas.ANY_OBJECT },
    required: ["id", "data"],
    output: WITH_USER,
    authorise: requireAdministrator,
    async prepare(session, input) {
      const { id, data } = readParameters(input, ["id", "data"]);
      const {
        email,
        role,
        roles,
        status,
        is_active: isActive,
        password,
        ...profile
      } = readBody(data);
      return {
        id: readId(id),
        changes: { email, role, status, roles: roles === undefined ? undefined : readRoles(roles) },
        isActive: readBoolean("is_active", isActive),
        password:
          password === undefined ? undefined : await hashPassword(session, "password", password),
        profile: readBody(
          await hashPasswords(session, session.engine.model.builtIns.users, profile),
        ),
      };
    },
    async run(session, { id, changes, isActive, password, profile }) {
      const user = await lockUser(session, id);
      checkRole(session, changes.role, user.role ?? null, projectOf(user));
      await administer(services, session, user, {
        ...changes,
        status: statusFrom(user, changes.status, isActive),
      });
      if (password) {
        await replacePassword(services, session, user, password);
        await noteEvent(session, "password_changed", user);
      }
      if (Object.keys(profile).length > 0)
        await writes.update(session, session.engine.model.builtIns.users, id, profile);
      return { user: await showUser(session, await lockUser(session, id)) };
    },
  });

  const deactivateUser = writing({
    name: "auth.deactivateUser",
    description: "Deactivates a user, and ends their logins",
    route: { method: "POST", path: "/api/v1/admin/users/:id/deactivate", input: "id and body" },
    input: { id: TEXT, data: schemas.objectOf({ reason: TEXT }) },
    required: ["id"],
    output: WITH_USER,
    authorise: requireAdministrator,
    prepare(_session, input) {
      const { id, data } = readParameters(input, ["id", "data"]);
      const { reason = null } = readParameters(data, ["reason"], "body");
      if (
        reason !== null &&
        (typeof reason !== "string" || reason.length > LONGEST_REASON || !isStorableText(reason))
      )
        throw invalid(
          "reason",
          msg`\`reason\` must be text of at most ${LONGEST_REASON} characters.`,
        );
      return { id: readId(id), reason };
    },
    async run(session, { id, reason }) {
      const user = await administer(
        services,
        session,
        await lockUser(session, id),
        { status: "deactivated" },
        reason,
      );
      return { user: await showUser(session, user) };
    },
  });

  return [listUsers, createUser, updateUser, deactivateUser];
}
