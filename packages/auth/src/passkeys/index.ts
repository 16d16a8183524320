import {
  type RoutedOperation,
  reading,
  readParameters,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import { isPlainObject, msg, UnauthorizedError } from "@plinth/types";
import { PASSKEYS } from "../data/identities.ts";
import { hashOf } from "../data/secrets.ts";
import { fromNow, readById, transactionOf } from "../data/tables.ts";
import { openTicket, sealTicket, spendTicket, type Ticket } from "../data/tickets.ts";
import { readUser } from "../data/users.ts";
import { textIn } from "../input/body.ts";
import { PAIR, TEXT } from "../operations/answers.ts";
import type { Services } from "../services.ts";
import { noteFailure } from "../sign-in/failures.ts";
import { signIn } from "../sign-in/sign-in.ts";
import { CEREMONY, loadWebAuthn, readOrigin, requirePasskeys } from "./ceremony.ts";
import { passkeyListOperations } from "./manage.ts";
import type { Challenge, StoredCredential } from "./webauthn.ts";

/* Signing in with a passkey. The browser finds it by the site, so no address is asked for. */

interface Assertion {
  readonly id: string;
  readonly user: string;
  readonly ticket: Ticket<Challenge>;
  readonly credential: StoredCredential;
}

function wrongPasskey(): UnauthorizedError {
  return new UnauthorizedError(
    msg`The passkey was not accepted. Try again, or sign in another way.`,
    "INVALID_TOKEN",
  );
}

async function checkPasskey(
  services: Services,
  session: Session,
  input: unknown,
): Promise<Assertion> {
  const given = readParameters(input, ["ticket", "credential"], "body");
  const ticket = openTicket<Challenge>(session, "passkey_login", textIn(given.ticket) ?? "");
  const id = hashOf(textIn(isPlainObject(given.credential) && given.credential.id) ?? "");
  const row = await readById(session, PASSKEYS, id);
  if (ticket && row?.site === new URL(ticket.origin).hostname) {
    const { checkAssertion } = await loadWebAuthn();
    const credential = await checkAssertion(
      ticket,
      given.credential,
      row.credential as StoredCredential,
    ).catch(() => undefined);
    if (credential) return { id, user: String(row.user), ticket, credential };
  }
  await noteFailure(services, session, { user_id: row?.user ?? null, method: "passkey" });
  throw wrongPasskey();
}

export function passkeyOperations(services: Services): RoutedOperation[] {
  const startLogin = reading({
    name: "auth.startPasskeyLogin",
    description: "Gives the options with which a browser asks for a passkey",
    route: {
      method: "POST",
      path: "/api/v1/auth/passkeys/login/options",
      input: "body",
      isForVisitors: true,
    },
    input: {},
    output: CEREMONY,
    authorise: requirePasskeys,
    async run(session, input) {
      readParameters(input, [], "body");
      const origin = readOrigin(services, session);
      const options = await (await loadWebAuthn()).requestOptions(origin);
      return {
        options,
        ticket: sealTicket(session, "passkey_login", { challenge: options.challenge, origin }),
      };
    },
  });

  const login = writing({
    name: "auth.loginWithPasskey",
    description: "Exchanges what a passkey has signed for tokens",
    route: {
      method: "POST",
      path: "/api/v1/auth/passkeys/login",
      input: "body",
      isForVisitors: true,
      tokens: "issues",
    },
    input: { ticket: TEXT, credential: schemas.ANY_OBJECT },
    required: ["ticket", "credential"],
    output: PAIR,
    returnsSecret: true,
    authorise: requirePasskeys,
    prepare: (session, input) =>
      services.throttle.unlessFailing(session, () => checkPasskey(services, session, input)),
    async run(session, { id, user: holder, ticket, credential }) {
      const user = await readUser(session, holder, "update");
      const isStillTheirs = (await readById(session, PASSKEYS, id))?.user === holder;
      if (!user || !isStillTheirs || !(await spendTicket(session, ticket))) throw wrongPasskey();
      await (await transactionOf(session)).update(PASSKEYS.name, id, {
        credential,
        last_used_at: fromNow(0),
      });
      return signIn(services, session, user, "passkey");
    },
  });

  return [startLogin, login, ...passkeyListOperations(services)];
}
