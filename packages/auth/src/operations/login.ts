import {
  type RoutedOperation,
  readParameters,
  recordAuthEvent,
  refuseDeveloperKey,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import { InvalidRequestError, idIs, msg, type Row, UnauthorizedError } from "@plinth/types";
import { requireOpenProject } from "../data/keys.ts";
import { continueLogin, endLogin, startLogin } from "../data/logins.ts";
import { fromNow, LOGINS, readRows, transactionOf } from "../data/tables.ts";
import { findUser, noteEvent, readUser } from "../data/users.ts";
import { parseEmail, readTexts } from "../input/body.ts";
import { isPasswordOf } from "../input/password.ts";
import type { Services } from "../services.ts";
import { invalidToken } from "../tokens.ts";
import { NOTHING, TEXT } from "./answers.ts";
import { requireUser } from "./guards.ts";

const PAIR = schemas.exactly({
  access_token: TEXT,
  refresh_token: TEXT,
  token_type: { const: "bearer" },
  expires_in: schemas.COUNT,
});

function wrongPassword(): UnauthorizedError {
  return new UnauthorizedError(msg`Incorrect email or password`, "INVALID_TOKEN");
}

/** The user whose password this is. What is no address is not recorded, since it may be a password. */
async function checkPassword(
  { throttle }: Services,
  session: Session,
  given: string,
  password: string,
): Promise<Row> {
  const parsed = parseEmail(session, given);
  const email = typeof parsed === "string" ? parsed : undefined;
  const user = await throttle.guess(session, `${session.caller.project} ${email}`, async () => {
    const found = email === undefined ? undefined : await findUser(session, email);
    if (await isPasswordOf(session, found, password)) return found;
    const facts = {
      user_id: found?.id ?? null,
      email: email ?? null,
      address: session.caller.request?.address ?? null,
    };
    await session.atomically("record", (inside) => recordAuthEvent(inside, "login_failed", facts));
    return undefined;
  });
  if (!user) throw wrongPassword();
  return user;
}

export function loginOperations(services: Services): RoutedOperation[] {
  const login = writing({
    name: "auth.login",
    description: "Exchanges an email address and a password for tokens",
    route: {
      method: "POST",
      path: "/api/v1/auth/login",
      input: "body",
      isForVisitors: true,
      tokens: "issues",
    },
    input: { email: TEXT, password: TEXT },
    required: ["email", "password"],
    output: PAIR,
    returnsSecret: true,
    async prepare(session, input) {
      const { email, password } = readTexts(input, ["email", "password"]);
      const checked = await checkPassword(services, session, email, password);
      const { passwords } = session.engine;
      return {
        checked,
        newHash: passwords.isStale(String(checked.password_hash))
          ? await passwords.hash(password)
          : undefined,
      };
    },
    async run(session, { checked, newHash }) {
      // The password may have been changed while bcrypt ran. Another login's rehash leaves the version alone.
      const user = await readUser(session, checked.id, "update");
      if (
        !user ||
        (user._version !== checked._version && user.password_hash !== checked.password_hash)
      )
        throw wrongPassword();
      if (user.status !== "active") throw new InvalidRequestError(msg`Account not activated`);
      await requireOpenProject(session, user);

      // Past the pipeline: a login is no edit of the record, and no rule of the app may refuse it.
      const { table } = session.engine.model.builtIns.users;
      await (await transactionOf(session)).update(table.name, user.id, {
        last_login_at: fromNow(0),
        ...(newHash && { password_hash: newHash }),
      });
      await noteEvent(session, "logged_in", user, {
        address: session.caller.request?.address ?? null,
      });
      return startLogin(services, session, user);
    },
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
