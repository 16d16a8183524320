import {
  type AccountOperationName,
  type Authentication,
  readBoolean,
  type Session,
} from "@plinth/core";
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

type Source = "url" | "body" | "id" | "id and body";

interface AccountRoute {
  readonly method: string;
  readonly path: string;
  readonly operation: AccountOperationName;
  /** Where the operation's input is. */
  readonly input: Source;
  readonly status?: number;
  /** Whether it is a way in, for those who are not signed in. */
  readonly isForVisitors?: boolean;
}

/** Login, refresh and logout are apart, since they may use cookies. */
const ROUTES: readonly AccountRoute[] = [
  {
    method: "POST",
    path: "/auth/register",
    operation: "register",
    input: "body",
    status: 201,
    isForVisitors: true,
  },
  {
    method: "GET",
    path: "/auth/verify-email",
    operation: "verifyEmail",
    input: "url",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/resend-verification",
    operation: "resendVerification",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/forgot-password",
    operation: "forgotPassword",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/reset-password",
    operation: "resetPassword",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "GET",
    path: "/auth/settings",
    operation: "settings",
    input: "url",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/setup",
    operation: "setUp",
    input: "body",
    status: 201,
    isForVisitors: true,
  },
  { method: "GET", path: "/auth/me", operation: "me", input: "url" },
  { method: "PATCH", path: "/auth/me", operation: "updateMe", input: "body" },
  { method: "POST", path: "/auth/change-password", operation: "changePassword", input: "body" },
  { method: "GET", path: "/auth/developer-keys", operation: "listKeys", input: "url" },
  {
    method: "POST",
    path: "/auth/developer-keys",
    operation: "createKey",
    input: "body",
    status: 201,
  },
  {
    method: "DELETE",
    path: "/auth/developer-keys/:id",
    operation: "revokeKey",
    input: "id",
    status: 204,
  },
  { method: "GET", path: "/projects", operation: "listProjects", input: "url" },
  { method: "POST", path: "/projects", operation: "createProject", input: "body", status: 201 },
  { method: "POST", path: "/projects/:id/rotate-key", operation: "rotateProjectKey", input: "id" },
  { method: "GET", path: "/invitations", operation: "listInvitations", input: "url" },
  { method: "POST", path: "/invitations", operation: "invite", input: "body", status: 201 },
  { method: "POST", path: "/invitations/redeem", operation: "redeemInvitation", input: "body" },
  {
    method: "DELETE",
    path: "/invitations/:id",
    operation: "revokeInvitation",
    input: "id",
    status: 204,
  },
  { method: "GET", path: "/admin/users", operation: "listUsers", input: "url" },
  { method: "POST", path: "/admin/users", operation: "createUser", input: "body", status: 201 },
  { method: "PATCH", path: "/admin/users/:id", operation: "updateUser", input: "id and body" },
  {
    method: "POST",
    path: "/admin/users/:id/deactivate",
    operation: "deactivateUser",
    input: "id and body",
  },
  { method: "GET", path: "/admin/permissions", operation: "listPermissions", input: "url" },
  { method: "GET", path: "/admin/problems", operation: "listProblems", input: "url" },
  { method: "GET", path: "/admin/events", operation: "listEvents", input: "url" },
  { method: "GET", path: "/admin/dead-letters", operation: "listDeadLetters", input: "url" },
  {
    method: "POST",
    path: "/admin/dead-letters/:id/retry",
    operation: "retryDeadLetters",
    input: "id",
  },
  { method: "DELETE", path: "/admin/dead-letters/:id", operation: "skipDeadLetters", input: "id" },
];

export const ACCOUNT_ROUTES: readonly AccountRoute[] = [
  ...(["login", "refresh"] as const).map(
    (operation): AccountRoute => ({
      method: "POST",
      path: `/auth/${operation}`,
      operation,
      input: "body",
      isForVisitors: true,
    }),
  ),
  { method: "POST", path: "/auth/logout", operation: "logout", input: "body", status: 204 },
  ...ROUTES,
];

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
  for (const { method, path, operation: name, input, status, isForVisitors } of ROUTES) {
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
