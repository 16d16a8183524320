import { type Authentication, readBoolean, type Session } from "@plinth/core";
import type { Config } from "@plinth/schema";
import { isPlainObject } from "@plinth/types";
import type { Context, Hono } from "hono";
import { readOptionalBody } from "../http/body.ts";
import { readCookie, requireOwnOrigin } from "../http/credentials.ts";
import type { Endpoints } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";
import { urlParameters } from "../rest/request.ts";
import { readUrlQuery } from "../rest/url-query.ts";
import { asCookies, endedCookies, REFRESH_COOKIE } from "./cookies.ts";
import { PLAIN_ROUTES, type Source } from "./routes.ts";

async function inputOf(context: Context, session: Session, source: Source): Promise<unknown> {
  if (source === "url") return readUrlQuery(context.req.url, session.limits);
  urlParameters(context, session, []);
  const id = context.req.param("id");
  if (source === "id") return { id };
  const data = await readOptionalBody(context, session.limits);
  return source === "body" ? data : { id, data };
}

function addTokenRoutes(
  app: Hono,
  { guarded, visited }: Endpoints,
  { operations }: Authentication,
): void {
  const configOf = ({ engine }: Session): Config => engine.model.config;

  app.post(
    "/api/v1/auth/login",
    visited(async (context, session) => {
      const body = await inputOf(context, session, "body");
      const { cookies, ...credentials } = isPlainObject(body) ? body : {};
      const wantsCookies = readBoolean("cookies", cookies);
      // Or another site could sign a visitor in to an account of its own.
      if (wantsCookies && context.req.header("origin") !== undefined)
        requireOwnOrigin(context, configOf(session));
      const pair = await operations.login.run(session, isPlainObject(body) ? credentials : body);
      return wantsCookies ? asCookies(context, configOf(session), pair) : { body: pair };
    }),
  );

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
    const token = isOpen ? readCookie(context, configOf(session), REFRESH_COOKIE) : undefined;
    return token === undefined
      ? { input: body, isCookie: false }
      : { input: { ...body, refresh_token: token }, isCookie: true };
  }

  app.post(
    "/api/v1/auth/refresh",
    visited(async (context, session) => {
      const { input, isCookie } = await withRefreshToken(context, session);
      const pair = await operations.refresh.run(session, input);
      return isCookie ? asCookies(context, configOf(session), pair) : { body: pair };
    }),
  );

  app.post(
    "/api/v1/auth/logout",
    guarded(async (context, session) => {
      await operations.logout.run(session, (await withRefreshToken(context, session)).input);
      return {
        status: 204,
        cookies:
          context.req.header("cookie") === undefined
            ? undefined
            : endedCookies(context, configOf(session)),
      };
    }),
  );
}

/** A person who opens the link in their mail gets a page, which then makes the call. */
function toVerificationPage({ req }: Context): Reply {
  return {
    status: 303,
    headers: { location: `../../../console/verify-email${new URL(req.url).search}` },
  };
}

export function addAccountRoutes(
  app: Hono,
  endpoints: Endpoints,
  authentication: Authentication,
): void {
  addTokenRoutes(app, endpoints, authentication);
  for (const { method, path, operation: name, input, status, isForVisitors } of PLAIN_ROUTES) {
    const operation = authentication.operations[name];
    const endpoint = isForVisitors ? endpoints.visited : endpoints.guarded;
    app.on(
      method,
      `/api/v1${path}`,
      endpoint(async (context, session) => {
        operation.authorise(session);
        if (name === "verifyEmail" && context.req.header("accept")?.includes("text/html"))
          return toVerificationPage(context);
        // Link checkers send a HEAD, which must not use up a token.
        if (context.req.method === "HEAD" && operation.kind === "write") return {};
        const body = await endpoints.perform(
          context,
          session,
          operation,
          await inputOf(context, session, input),
        );
        return { status, body: body ?? undefined };
      }),
    );
  }
}
