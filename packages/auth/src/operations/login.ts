import {
  type RoutedOperation,
  readParameters,
  refuseDeveloperKey,
  type Session,
  writing,
} from "@plinth/core";
import { idIs, isPlainObject } from "@plinth/types";
import { requireOpenProject } from "../data/keys.ts";
import { continueLogin, endLogin } from "../data/logins.ts";
import { LOGINS, readRows } from "../data/tables.ts";
import { noteEvent, readUser } from "../data/users.ts";
import { readTexts } from "../input/body.ts";
import { checkLoginCode } from "../login-code/login-code.ts";
import type { Services } from "../services.ts";
import { type Admission, checkPassword } from "../sign-in/password.ts";
import { type Method, signIn } from "../sign-in/sign-in.ts";
import { invalidToken } from "../tokens.ts";
import { NOTHING, PAIR, TEXT } from "./answers.ts";
import { requireUser } from "./guards.ts";

/** Checks an address with its password, or with a mailed code. */
export async function checkCredentials(
  services: Services,
  session: Session,
  input: unknown,
): Promise<{ admit: Admission; method: Method }> {
  if (isPlainObject(input) && input.code !== undefined) {
    const given = readTexts(input, ["email", "code"]);
    return { admit: await checkLoginCode(services, session, given), method: "email_code" };
  }
  const given = readTexts(input, ["email", "password"]);
  return { admit: await checkPassword(services, session, given), method: "password" };
}

export function loginOperations(services: Services): RoutedOperation[] {
  const login = writing({
    name: "auth.login",
    description: "Exchanges an email address and its password, or a mailed code, for tokens",
    route: {
      method: "POST",
      path: "/api/v1/auth/login",
      input: "body",
      isForVisitors: true,
      tokens: "issues",
    },
    input: { email: TEXT, password: TEXT, code: TEXT },
    required: ["email"],
    output: PAIR,
    returnsSecret: true,
    prepare: (session, input) => checkCredentials(services, session, input),
    run: async (session, { admit, method }) =>
      signIn(services, session, await admit(session), method),
  });

  const refresh = writing({
    name: "auth.refresh",
    description: "Exchanges a refresh token for a new pair",
    route: {
      method: "POST",
      path: "/api/v1/auth/refresh",
      input: "body",
      isForVisitors: true,
      tokens: "renews",
    },
    input: { refresh_token: TEXT },
    required: ["refresh_token"],
    output: PAIR,
    returnsSecret: true,
    prepare: (_session, input) =>
      services.tokens.verify(readTexts(input, ["refresh_token"]).refresh_token, "refresh"),
    async run(session, claims) {
      const user = await readUser(session, claims.sub);
      if (user?.status !== "active") throw invalidToken();
      await requireOpenProject(session, user);
      return (await continueLogin(services, session, user, claims)) ?? invalidToken();
    },
  });

  const logout = writing({
    name: "auth.logout",
    description: "Ends the login that the access token, or else the refresh token, belongs to",
    route: {
      method: "POST",
      path: "/api/v1/auth/logout",
      input: "body",
      status: 204,
      isForEnrolling: true,
      tokens: "ends",
    },
    input: { refresh_token: TEXT },
    output: NOTHING,
    authorise: refuseDeveloperKey,
    async prepare(session, input) {
      const { credential } = session.caller;
      const { refresh_token: token } = readParameters(input, ["refresh_token"], "body");
      if (credential?.kind === "token") return credential.login;
      if (typeof token === "string") return (await services.tokens.verify(token, "refresh")).sid;
      requireUser(session);
      return undefined;
    },
    async run(session, id) {
      const [found] = id === undefined ? [] : await readRows(session, LOGINS, idIs(id), "delete");
      const user = found && (await readUser(session, String(found.user)));
      if (!found || !user) return null;
      await endLogin(services, session, found.id);
      await noteEvent(session, "logged_out", user);
      return null;
    },
  });

  return [login, refresh, logout];
}
