import {
  page,
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  refuseDeveloperKey,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import { isStorableText, msg } from "@plinth/types";
import { showUser } from "../data/users.ts";
import { requireMayGive } from "../input/roles.ts";
import type { Services } from "../services.ts";
import { LISTING, PAGING, TEXT, TEXTS, WITH_USER } from "./answers.ts";
import { requireAdministrator } from "./guards.ts";
import {
  administer,
  lockUser,
  readNewUser,
  readUserChanges,
  storeNewUser,
  storeUserChanges,
} from "./user-changes.ts";

const LONGEST_REASON = 1_000;

function requireUserMaker(session: Session): void {
  refuseDeveloperKey(session);
  const { resources } = session.engine.model.builtIns.users.permissions;
  if (!resources.some((resource) => session.holds(`${resource}:create`)))
    requireAdministrator(session);
}

export const createUser: RoutedOperation = writing({
  name: "auth.createUser",
  description: "Creates a user, who is active at once",
  route: { method: "POST", path: "/api/v1/admin/users", input: "body", status: 201 },
  input: { email: TEXT, password: TEXT, full_name: TEXT, role: TEXT, roles: TEXTS },
  required: ["email", "password"],
  output: WITH_USER,
  authorise: requireUserMaker,
  async prepare(session, input) {
    const data = await readNewUser(session, input);
    requireMayGive(session, data.roles);
    return data;
  },
  run: async (session, data) => ({ user: await storeNewUser(session, data) }),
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
      return { id: readId(id), changes: await readUserChanges(session, data) };
    },
    async run(session, { id, changes }) {
      return {
        user: await storeUserChanges(services, session, await lockUser(session, id), changes),
      };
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
