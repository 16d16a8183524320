import { isDeepStrictEqual } from "node:util";
import {
  hashPasswords,
  type RoutedOperation,
  reading,
  type Session,
  writes,
  writing,
} from "@plinth/core";
import type { Values } from "@plinth/types";
import { readUser, showUser } from "../data/users.ts";
import { readBody } from "../input/body.ts";
import { RECORD, TEXT } from "./answers.ts";
import { requireUser } from "./guards.ts";

/** The user's record, with the roles and permissions that count where they are calling. */
export async function describeCaller(session: Session): Promise<Values> {
  const { id } = requireUser(session);
  const { roles = [], permissions = [] } = session.access.standings.inside.user ?? {};
  const { credential } = session.caller;
  const candidates = (credential?.kind === "developer_key" && credential.scopes) || permissions;
  return {
    ...(await showUser(session, (await readUser(session, id)) ?? { id })),
    roles: [...roles],
    permissions: candidates.filter((permission) => session.holds(permission)),
  };
}

export function profileOperations(): RoutedOperation[] {
  const me = reading({
    name: "auth.me",
    description: "Describes the caller",
    route: { method: "GET", path: "/api/v1/auth/me", input: "url", isForEnrolling: true },
    input: {},
    output: RECORD,
    authorise: requireUser,
    run: describeCaller,
  });

  const updateMe = writing({
    name: "auth.updateMe",
    description: "Changes the caller's profile",
    route: { method: "PATCH", path: "/api/v1/auth/me", input: "body" },
    input: { full_name: TEXT, phone: TEXT },
    output: RECORD,
    authorise: requireUser,
    async prepare(session, input) {
      const { users } = session.engine.model.builtIns;
      const body = readBody(input);
      const current = await describeCaller(session);
      // So that what `me` gave can be sent back.
      const isEcho = (key: string): boolean =>
        (key === "roles" || key === "permissions") && isDeepStrictEqual(body[key], current[key]);
      return hashPasswords(
        session,
        users,
        Object.fromEntries(Object.entries(body).filter(([key]) => !isEcho(key))),
      );
    },
    async run(session, data) {
      await writes.update(
        session,
        session.engine.model.builtIns.users,
        requireUser(session).id,
        data,
      );
      return describeCaller(session);
    },
  });

  return [me, updateMe];
}
