import {
  findById,
  InvalidRecordError,
  noSuchRecord,
  page,
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  readRow,
  refuseIfAny,
  writing,
} from "@plinth/core";
import { InvalidRequestError, msg, readDatetime } from "@plinth/types";
import { issueKey, revokeKey } from "../data/keys.ts";
import { problem, readBody, readFields } from "../input/body.ts";
import { readScopes } from "../input/roles.ts";
import type { Services } from "../services.ts";
import { LISTING, NOTHING, PAGING, RECORD, TEXT, TEXTS } from "./answers.ts";
import { requireDeveloper, requireUser } from "./guards.ts";

function readExpiry(given: unknown): string | null {
  if (given === undefined || given === null) return null;
  const expiry = typeof given === "string" ? readDatetime(given) : undefined;
  if (expiry !== undefined && Date.parse(expiry) > Date.now()) return expiry;
  throw new InvalidRecordError([
    problem(
      "expires_at",
      "format",
      msg`\`expires_at\` must be a time in the future, such as 2030-01-31T12:00:00Z.`,
    ),
  ]);
}

export function keyOperations(services: Services): RoutedOperation[] {
  const createKey = writing({
    name: "auth.createKey",
    description: "Makes a developer key, which is shown this once",
    route: { method: "POST", path: "/api/v1/auth/developer-keys", input: "body", status: 201 },
    input: { name: TEXT, scopes: TEXTS, expires_at: TEXT },
    output: RECORD,
    returnsSecret: true,
    authorise: requireDeveloper,
    prepare(session, input) {
      const keys = session.engine.model.builtIns.developer_keys;
      const { scopes: given, expires_at: expiry, ...rest } = readBody(input ?? {});
      refuseIfAny(readFields(session, keys, rest, (field) => session.access.canEdit(keys, field)));
      const scopes = readScopes(given ?? []);
      return { ...rest, scopes: scopes.length > 0 ? scopes : null, expires_at: readExpiry(expiry) };
    },
    async run(session, data) {
      const issued = await issueKey(session, requireUser(session).id, data);
      return {
        ...(await findById(session, session.engine.model.builtIns.developer_keys, issued.id, {})),
        ...issued,
      };
    },
  });

  const listKeys = reading({
    name: "auth.listKeys",
    description: "Lists the caller's developer keys, the active ones first",
    route: { method: "GET", path: "/api/v1/auth/developer-keys", input: "url" },
    input: PAGING,
    output: LISTING,
    authorise: requireDeveloper,
    async run(session, input) {
      await services.keyUse.flush();
      const query = {
        ...readParameters(input, Object.keys(PAGING)),
        filters: { owner: requireUser(session).id },
        sort: "status,-created_at",
      };
      return page(session, session.engine.model.builtIns.developer_keys, query);
    },
  });

  const revoke = writing({
    name: "auth.revokeKey",
    description: "Revokes one of the caller's developer keys",
    route: { method: "DELETE", path: "/api/v1/auth/developer-keys/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: requireDeveloper,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const keys = session.engine.model.builtIns.developer_keys;
      const key = await readRow(session, keys, id, "update");
      if (key?.owner !== requireUser(session).id) throw noSuchRecord(keys, id);
      if (key.status === "revoked")
        throw new InvalidRequestError(msg`This key is already revoked.`);
      await revokeKey(services, session, key);
      return null;
    },
  });

  return [createKey, listKeys, revoke];
}
