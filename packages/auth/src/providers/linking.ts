import {
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import { compare, msg, NotFoundError, quote, type Row, type Values } from "@plinth/types";
import { dropIdentity, IDENTITIES, identitiesOf } from "../data/identities.ts";
import { readById } from "../data/tables.ts";
import { openTicket, sealTicket, spendTicket } from "../data/tickets.ts";
import { noteEvent, projectOf } from "../data/users.ts";
import { readTexts } from "../input/body.ts";
import { readOutsideToken } from "../issuers/index.ts";
import { ITEMS, NOTHING, RECORD, TEXT } from "../operations/answers.ts";
import { requireAccountHolder, requireUser } from "../operations/guards.ts";
import type { Services } from "../services.ts";
import { confirmCaller, lockCaller, lockConfirmed } from "../sign-in/confirm.ts";
import { requireWayIn } from "../sign-in/ownership.ts";
import { followClaim, type Identity, linkIdentity } from "./identity.ts";
import { findProvider, type Linking } from "./visit.ts";

/*
 * A signed-in user's identities. A link ends with a request of that user's own, so nobody can be led to attach their
 * identity to a stranger's account, or a stranger's to theirs.
 */

function describe({
  id,
  provider = null,
  subject = null,
  email = null,
  created_at = null,
}: Row): Values {
  return { id, provider, subject, email, created_at };
}

export async function describeIdentities(session: Session): Promise<Values[]> {
  const rows = await identitiesOf(session, requireUser(session).id);
  return rows.toSorted((a, b) => compare(String(a.created_at), String(b.created_at))).map(describe);
}

async function link(
  services: Services,
  session: Session,
  user: Row,
  identity: Identity,
): Promise<Row> {
  const id = await linkIdentity(services, session.as({ project: projectOf(user) }), user, identity);
  return (await readById(session, IDENTITIES, id)) as Row;
}

export function linkingOperations(services: Services): RoutedOperation[] {
  const listIdentities = reading({
    name: "auth.listIdentities",
    description: "Lists who the caller is at providers and issuers",
    route: { method: "GET", path: "/api/v1/auth/identities", input: "url" },
    input: {},
    output: ITEMS,
    authorise: requireAccountHolder,
    async run(session, input) {
      readParameters(input, []);
      return { items: await describeIdentities(session) };
    },
  });

  const startLink = writing({
    name: "auth.startLink",
    description:
      "Gives the `link` with which a browser's visit to a provider links an identity to the caller",
    route: { method: "POST", path: "/api/v1/auth/identities", input: "body" },
    input: { provider: TEXT, password: TEXT },
    required: ["provider"],
    output: schemas.exactly({ link: TEXT }),
    returnsSecret: true,
    authorise: requireAccountHolder,
    async prepare(session, input) {
      const { provider, password } = readParameters(input, ["provider", "password"], "body");
      const { name } = findProvider(session, readTexts({ provider }, ["provider"]).provider);
      return { provider: name, user: (await confirmCaller(services, session, password)).user.id };
    },
    run: async (session, request) => ({ link: sealTicket(session, "link_request", request) }),
  });

  const confirmLink = writing({
    name: "auth.confirmLink",
    description: "Links the identity that the caller's visit to a provider has come back with",
    route: { method: "POST", path: "/api/v1/auth/identities/confirm", input: "body", status: 201 },
    input: { link_code: TEXT },
    required: ["link_code"],
    output: RECORD,
    authorise: requireAccountHolder,
    prepare: (session, input) =>
      openTicket<Linking>(session, "link_code", readTexts(input, ["link_code"]).link_code),
    async run(session, ticket) {
      const user = await lockCaller(session);
      if (ticket?.user !== user.id || !(await spendTicket(session, ticket)))
        throw invalid(
          "link_code",
          msg`The code is wrong, used or expired, or is for another user. Start the link again.`,
        );
      const linked = await link(services, session, user, ticket.identity);
      await followClaim(services, session, user, { id: linked.id, roles: ticket.identity.roles });
      return describe(linked);
    },
  });

  const linkToken = writing({
    name: "auth.linkToken",
    description: "Links the subject of an issuer's access token to the caller",
    route: { method: "POST", path: "/api/v1/auth/identities/token", input: "body", status: 201 },
    input: { token: TEXT, password: TEXT },
    required: ["token"],
    output: RECORD,
    authorise: requireAccountHolder,
    async prepare(session, input) {
      const { token, password } = readParameters(input, ["token", "password"], "body");
      const confirmed = await confirmCaller(services, session, password);
      const { identity, project } = await readOutsideToken(
        services,
        session.engine,
        readTexts({ token }, ["token"]).token,
      );
      if (project !== projectOf(confirmed.user))
        throw invalid("token", msg`This issuer's users are in another project than yours.`);
      return { confirmed, identity };
    },
    run: async (session, { confirmed, identity }) =>
      describe(await link(services, session, await lockConfirmed(session, confirmed), identity)),
  });

  const unlink = writing({
    name: "auth.unlinkIdentity",
    description: "Unlinks one of the caller's identities, and takes away the roles that it gave",
    route: { method: "DELETE", path: "/api/v1/auth/identities/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: requireAccountHolder,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const user = await lockCaller(session);
      const identity = await readById(session, IDENTITIES, id);
      if (identity?.user !== user.id)
        throw new NotFoundError(msg`You have no identity ${quote(id)}.`);
      await followClaim(services, session, user, { id, roles: [] });
      await dropIdentity(services, session, identity);
      await requireWayIn(session, user);
      await noteEvent(session, "identity_unlinked", user, { provider: identity.provider ?? null });
      return null;
    },
  });

  return [listIdentities, startLink, confirmLink, linkToken, unlink];
}
