import {
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  schemas,
  writing,
} from "@plinth/core";
import { ForbiddenError, msg } from "@plinth/types";
import { NOTHING, TEXT } from "../operations/answers.ts";
import { requireAccountHolder, requireAdministrator } from "../operations/guards.ts";
import { lockUser } from "../operations/user-changes.ts";
import type { Services } from "../services.ts";
import { byPassword, lockConfirmed } from "../sign-in/confirm.ts";
import { eraseAccount } from "./erase.ts";
import { exportAccount } from "./export.ts";

/* The end of an account, and a copy of its data for its user. */

export function erasureOperations(services: Services): RoutedOperation[] {
  const deleteUser = writing({
    name: "auth.deleteUser",
    description: "Erases a user's account for good",
    route: { method: "DELETE", path: "/api/v1/admin/users/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: requireAdministrator,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      await eraseAccount(services, session, await lockUser(session, id));
      return null;
    },
  });

  const deleteMe = writing({
    name: "auth.deleteMe",
    description: "Erases the caller's account for good",
    route: {
      method: "DELETE",
      path: "/api/v1/auth/me",
      input: "body",
      status: 204,
      tokens: "loses",
    },
    output: NOTHING,
    ...byPassword(services),
    authorise(session) {
      requireAccountHolder(session);
      if (!session.engine.model.config.auth.allowsSelfDelete)
        throw new ForbiddenError(
          msg`Only an administrator can delete an account here. \`auth.self_delete: true\` in the config lets users do it.`,
        );
    },
    async run(session, confirmed) {
      await eraseAccount(services, session, await lockConfirmed(session, confirmed));
      return null;
    },
  });

  const exportMe = reading({
    name: "auth.exportMe",
    description:
      "Gives the caller's account, and the records that they created or that point to them",
    route: { method: "GET", path: "/api/v1/auth/me/export", input: "url" },
    input: {},
    output: schemas.ANY_OBJECT,
    authorise: requireAccountHolder,
    run(session, input) {
      readParameters(input, []);
      return exportAccount(session);
    },
  });

  return [deleteUser, deleteMe, exportMe];
}
