import { isDeepStrictEqual } from "node:util";
import { hashPasswords, type Operation, type Session, writes } from "@plinth/core";
import type { Values } from "@plinth/types";
import { readUser, showUser } from "../data/users.ts";
import { readBody } from "../input/body.ts";
import { RECORD, reading, TEXT, writing } from "./define.ts";
import { requireUser } from "./guards.ts";

/** The user's record, with the roles and permissions that count where they are calling. */
async function describeCaller(session: Session): Promise<Values> {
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

export function profileOperations(): Record<"me" | "updateMe", Operation> {
  const me = reading({
    name: "me",
    description: "Describes the caller",
    input: {},
    output: RECORD,
    authorise: requireUser,
    run: describeCaller,
  });

  const updateMe = writing({
    name: "updateMe",
    description: "Changes the caller's profile",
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

  return { me, updateMe };
}
