import {
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  type Session,
  writing,
} from "@plinth/core";
import { compare, msg, NotFoundError, quote, type Values } from "@plinth/types";
import { currentLogin, endLogin } from "../data/logins.ts";
import { hasExpired, is, LOGINS, readById, readRows } from "../data/tables.ts";
import { noteEvent } from "../data/users.ts";
import type { Services } from "../services.ts";
import { lockCaller } from "../sign-in/confirm.ts";
import { ITEMS, NOTHING, TEXT } from "./answers.ts";
import { requireAccountHolder, requireUser } from "./guards.ts";

/** Where the caller is signed in, the latest login first. */
export async function describeLogins(session: Session): Promise<Values[]> {
  const rows = await readRows(session, LOGINS, is("user", requireUser(session).id));
  return rows
    .filter((row) => !hasExpired(row))
    .toSorted((a, b) => compare(String(b.started_at ?? ""), String(a.started_at ?? "")))
    .map(({ user: _user, roles: _roles, ...login }) => ({
      ...login,
      is_current: login.id === currentLogin(session),
    }));
}

export function loginListOperations(services: Services): RoutedOperation[] {
  const listLogins = reading({
    name: "auth.listLogins",
    description: "Lists where the caller is signed in",
    route: { method: "GET", path: "/api/v1/auth/logins", input: "url" },
    input: {},
    output: ITEMS,
    authorise: requireAccountHolder,
    async run(session, input) {
      readParameters(input, []);
      return { items: await describeLogins(session) };
    },
  });

  const end = writing({
    name: "auth.endLogin",
    description: "Ends one of the caller's logins",
    route: { method: "DELETE", path: "/api/v1/auth/logins/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: requireAccountHolder,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const user = await lockCaller(session);
      if ((await readById(session, LOGINS, id, "delete"))?.user !== user.id)
        throw new NotFoundError(msg`You have no login ${quote(id)}. It may have ended already.`);
      await endLogin(services, session, id);
      await noteEvent(session, "logged_out", user, { login: id });
      return null;
    },
  });

  return [listLogins, end];
}
