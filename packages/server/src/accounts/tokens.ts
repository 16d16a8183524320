import { type Route, type RoutedOperation, readBoolean, type Session } from "@plinth/core";
import { isPlainObject } from "@plinth/types";
import type { Context } from "hono";
import { readCookie, requireOwnOrigin } from "../http/credentials.ts";
import type { Reply } from "../http/reply.ts";
import { asCookies, endedCookies, REFRESH_COOKIE } from "./cookies.ts";
import { inputOf } from "./input.ts";

type Answer = (context: Context, session: Session, operation: RoutedOperation) => Promise<Reply>;

const issue: Answer = async (context, session, operation) => {
  const { config } = session.engine.model;
  const body = await inputOf(context, session, "body");
  const { cookies, ...credentials } = isPlainObject(body) ? body : {};
  const wantsCookies = readBoolean("cookies", cookies);
  // Or another site could sign a visitor in to an account of its own.
  if (wantsCookies && context.req.header("origin") !== undefined) requireOwnOrigin(context, config);
  const pair = await operation.run(session, isPlainObject(body) ? credentials : body);
  return wantsCookies ? asCookies(context, config, pair) : { body: pair };
};

/** The body, with the cookie's refresh token if it has none of its own. */
async function withRefreshToken(
  context: Context,
  session: Session,
): Promise<{ input: unknown; isCookie: boolean }> {
  const body = (await inputOf(context, session, "body")) ?? {};
  const isOpen =
    isPlainObject(body) &&
    body.refresh_token === undefined &&
    context.req.header("authorization") === undefined;
  const token = isOpen
    ? readCookie(context, session.engine.model.config, REFRESH_COOKIE)
    : undefined;
  return token === undefined
    ? { input: body, isCookie: false }
    : { input: { ...body, refresh_token: token }, isCookie: true };
}

const renew: Answer = async (context, session, operation) => {
  const { input, isCookie } = await withRefreshToken(context, session);
  const pair = await operation.run(session, input);
  return isCookie ? asCookies(context, session.engine.model.config, pair) : { body: pair };
};

function signedOut(context: Context, session: Session, operation: RoutedOperation): Reply {
  const hasCookies = context.req.header("cookie") !== undefined;
  return {
    status: operation.route.status,
    cookies: hasCookies ? endedCookies(context, session.engine.model.config) : undefined,
  };
}

const end: Answer = async (context, session, operation) => {
  await operation.run(session, (await withRefreshToken(context, session)).input);
  return signedOut(context, session, operation);
};

/** The login ends along with something else, such as its account. */
const lose: Answer = async (context, session, operation) => {
  operation.authorise(session);
  await operation.run(session, await inputOf(context, session, "body"));
  return signedOut(context, session, operation);
};

/** How the routes that deal in a login's tokens are answered, since a browser may keep those in cookies. */
export const WITH_TOKENS: Readonly<Record<NonNullable<Route["tokens"]>, Answer>> = {
  issues: issue,
  renews: renew,
  ends: end,
  loses: lose,
};
