import { randomUUID } from "node:crypto";
import type { Session } from "@plinth/core";
import { idIs, type Row, type TokenPair, type Values } from "@plinth/types";
import type { Services } from "../services.ts";
import type { Claims } from "../tokens.ts";
import { fromNow, is, LOGINS, REFRESH_TOKENS, readRows, transactionOf } from "./tables.ts";
import { noteEvent, projectOf } from "./users.ts";

const LONGEST_USER_AGENT = 300;

/** Two tabs may both refresh with one token. Later than this, a second use means that it was stolen. */
const GRACE_MS = 10_000;

function loginExpiry({ engine }: Session): string {
  const { accessTokenSeconds, refreshTokenSeconds } = engine.model.config.auth;
  return fromNow(Math.max(accessTokenSeconds, refreshTokenSeconds) * 1000);
}

async function issue(
  { tokens }: Services,
  session: Session,
  user: Row,
  login: string,
): Promise<TokenPair> {
  const { accessTokenSeconds, refreshTokenSeconds } = session.engine.model.config.auth;
  const project = projectOf(user);
  const claims = {
    sub: user.id,
    sid: login,
    ...(project !== undefined && { project_id: project }),
  };
  const jti = randomUUID();
  await (await transactionOf(session)).insert(REFRESH_TOKENS.name, {
    id: jti,
    expires_at: fromNow(refreshTokenSeconds * 1000),
  });
  return {
    access_token: await tokens.sign(
      { ...claims, type: "access", jti: randomUUID() },
      accessTokenSeconds,
    ),
    refresh_token: await tokens.sign({ ...claims, type: "refresh", jti }, refreshTokenSeconds),
    token_type: "bearer",
    expires_in: accessTokenSeconds,
  };
}

function whereFrom({ caller: { request } }: Session): Values {
  return {
    address: request?.address || null,
    user_agent: request?.userAgent?.slice(0, LONGEST_USER_AGENT) ?? null,
  };
}

/** Only `signIn` calls this, so that no way in skips its checks. */
export async function startLogin(
  services: Services,
  session: Session,
  user: Row,
  method: string,
  roles: readonly string[] = [],
): Promise<TokenPair> {
  const id = randomUUID();
  await (await transactionOf(session)).insert(LOGINS.name, {
    id,
    user: user.id,
    method,
    roles: roles.length > 0 ? [...roles] : null,
    started_at: fromNow(0),
    ...whereFrom(session),
    expires_at: loginExpiry(session),
  });
  return issue(services, session, user, id);
}

/** Refreshing asks no issuer, so it must not keep an issuer's roles alive for ever. */
function hasStaleRoles({ engine }: Session, { roles, started_at: startedAt }: Row): boolean {
  const age = Date.now() - Date.parse(String(startedAt));
  return Boolean(roles) && age > engine.model.config.auth.refreshTokenSeconds * 1000;
}

/** Gives nothing if the login is over, which it is from now on if the token was used before. */
export async function continueLogin(
  services: Services,
  session: Session,
  user: Row,
  { sid, jti }: Claims,
): Promise<TokenPair | undefined> {
  const transaction = await transactionOf(session);
  const [login] = await readRows(session, LOGINS, idIs(sid), "update");
  const [token] = await readRows(session, REFRESH_TOKENS, idIs(jti));
  if (login?.user !== user.id || !token || hasStaleRoles(session, login)) return undefined;

  if (token.used_at === null)
    await transaction.update(REFRESH_TOKENS.name, jti, { used_at: fromNow(0) });
  else if (Date.now() - Date.parse(String(token.used_at)) > GRACE_MS) {
    await endLogin(services, session, sid);
    await noteEvent(session, "token_reused", user, { login: sid });
    return undefined;
  }
  await transaction.update(LOGINS.name, sid, {
    refreshed_at: fromNow(0),
    ...whereFrom(session),
    expires_at: loginExpiry(session),
  });
  return issue(services, session, user, sid);
}

export async function endLogin(
  { directory }: Pick<Services, "directory">,
  session: Session,
  id: string,
): Promise<void> {
  await (await transactionOf(session)).delete(LOGINS.name, id);
  await directory.forget(session, LOGINS, id);
}

export async function endLoginsOf(
  services: Pick<Services, "directory">,
  session: Session,
  user: string,
  except?: string,
): Promise<void> {
  for (const { id } of await readRows(session, LOGINS, is("user", user), "delete")) {
    if (id !== except) await endLogin(services, session, id);
  }
}

/** The login that the caller's own token belongs to. */
export function currentLogin({ caller: { credential } }: Session): string | undefined {
  return credential?.kind === "token" ? credential.login : undefined;
}
