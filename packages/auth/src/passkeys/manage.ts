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
import {
  ConflictError,
  compare,
  isStorableText,
  msg,
  NotFoundError,
  quote,
  type Row,
  reasonOf,
  shorten,
  type Values,
} from "@plinth/types";
import { PASSKEYS, passkeysOf } from "../data/identities.ts";
import { hashOf } from "../data/secrets.ts";
import { fromNow, readById, transactionOf } from "../data/tables.ts";
import { openTicket, sealTicket, spendTicket, stampOf } from "../data/tickets.ts";
import { noteEvent } from "../data/users.ts";
import { textIn } from "../input/body.ts";
import { ITEMS, NOTHING, RECORD, TEXT } from "../operations/answers.ts";
import { requireAccountHolder, requireUser } from "../operations/guards.ts";
import type { Services } from "../services.ts";
import { byPassword, lockCaller } from "../sign-in/confirm.ts";
import { requireWayIn } from "../sign-in/ownership.ts";
import { CEREMONY, loadWebAuthn, readOrigin, requirePasskeys } from "./ceremony.ts";
import type { Challenge, StoredCredential } from "./webauthn.ts";

/* How users add, list and remove their passkeys. */

const LONGEST_NAME = 100;
const MOST_PASSKEYS = 50;

function requireHolder(session: Session): void {
  requirePasskeys(session);
  requireAccountHolder(session);
}

function describe({ user: _user, credential: _credential, ...shown }: Row): Values {
  return shown;
}

export async function describePasskeys(session: Session): Promise<Values[]> {
  const rows = await passkeysOf(session, requireUser(session).id);
  return rows.toSorted((a, b) => compare(String(a.created_at), String(b.created_at))).map(describe);
}

function readName(given: unknown = null): string | null {
  if (
    given === null ||
    (typeof given === "string" && given.length <= LONGEST_NAME && isStorableText(given))
  )
    return given;
  throw invalid("name", msg`\`name\` must be text of at most ${LONGEST_NAME} characters.`);
}

function staleTicket(): Error {
  return invalid("ticket", msg`The ticket is wrong, used or expired. Ask for new options.`);
}

export function passkeyListOperations(services: Services): RoutedOperation[] {
  const listPasskeys = reading({
    name: "auth.listPasskeys",
    description: "Lists the caller's passkeys",
    route: { method: "GET", path: "/api/v1/auth/passkeys", input: "url" },
    input: {},
    output: ITEMS,
    authorise: requireHolder,
    async run(session, input) {
      readParameters(input, []);
      return { items: await describePasskeys(session) };
    },
  });

  const startPasskey = writing({
    name: "auth.startPasskey",
    description: "Gives the options with which a browser makes a passkey",
    route: { method: "POST", path: "/api/v1/auth/passkeys/options", input: "body" },
    output: CEREMONY,
    returnsSecret: true,
    ...byPassword(services),
    authorise: requireHolder,
    async run(session, { user }) {
      const { creationOptions } = await loadWebAuthn();
      const origin = readOrigin(services, session);
      const known = (await passkeysOf(session, user.id)).map(
        ({ credential }) => credential as StoredCredential,
      );
      const options = await creationOptions(
        { appName: session.engine.model.config.appName, origin },
        user,
        known,
      );
      const content = { challenge: options.challenge, origin, stamp: stampOf(user) };
      return { options, ticket: sealTicket(session, "new_passkey", content) };
    },
  });

  const addPasskey = writing({
    name: "auth.addPasskey",
    description: "Stores the passkey that a browser has made",
    route: { method: "POST", path: "/api/v1/auth/passkeys", input: "body", status: 201 },
    input: { ticket: TEXT, credential: schemas.ANY_OBJECT, name: TEXT },
    required: ["ticket", "credential"],
    output: RECORD,
    authorise: requireHolder,
    async prepare(session, input) {
      const given = readParameters(input, ["ticket", "credential", "name"], "body");
      await services.throttle.spendRequest(session, "passkey");
      const ticket = openTicket<Challenge & { stamp: string }>(
        session,
        "new_passkey",
        textIn(given.ticket) ?? "",
      );
      if (!ticket) throw staleTicket();
      const credential = await (await loadWebAuthn())
        .checkCreation(ticket, given.credential)
        .catch((error) => {
          throw invalid(
            "credential",
            msg`The passkey was not accepted: ${shorten(reasonOf(error))}`,
          );
        });
      return { ticket, credential, name: readName(given.name) };
    },
    async run(session, { ticket, credential, name }) {
      const user = await lockCaller(session);
      if (ticket.stamp !== stampOf(user) || !(await spendTicket(session, ticket)))
        throw staleTicket();
      if ((await passkeysOf(session, user.id)).length >= MOST_PASSKEYS)
        throw new ConflictError(
          msg`An account has at most ${MOST_PASSKEYS} passkeys. Remove one first.`,
        );
      const site = new URL(ticket.origin).hostname;
      const row = {
        id: hashOf(credential.id),
        user: user.id,
        name,
        credential,
        site,
        created_at: fromNow(0),
        last_used_at: null,
      };
      await (await transactionOf(session)).insert(PASSKEYS.name, row);
      await noteEvent(session, "passkey_added", user, { passkey_id: row.id });
      return describe(row);
    },
  });

  const removePasskey = writing({
    name: "auth.removePasskey",
    description: "Removes one of the caller's passkeys",
    route: { method: "DELETE", path: "/api/v1/auth/passkeys/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: requireHolder,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const user = await lockCaller(session);
      if ((await readById(session, PASSKEYS, id))?.user !== user.id)
        throw new NotFoundError(msg`You have no passkey ${quote(id)}.`);
      await (await transactionOf(session)).delete(PASSKEYS.name, id);
      await requireWayIn(session, user);
      await noteEvent(session, "passkey_removed", user, { passkey_id: id });
      return null;
    },
  });

  return [listPasskeys, startPasskey, addPasskey, removePasskey];
}
