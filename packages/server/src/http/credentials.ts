import type { Presented } from "@plinth/core";
import type { Config } from "@plinth/schema";
import { ForbiddenError, msg, UnauthorizedError } from "@plinth/types";
import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import { peerOf } from "./client.ts";

export const ACCESS_COOKIE = "plinth_access";

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];
/** A caller who sends one of these means it, whatever cookie their browser adds. */
const EXPLICIT = ["x-operator-key", "x-developer-key", "x-dev-user-id"];

/** A browser sends cookies with another site's requests too, but it does not let that site lie about its origin. */
export function requireOwnOrigin({ req }: Context, { publicUrl, cors }: Config): void {
  const origin = req.header("origin") ?? "";
  const isOwn = URL.canParse(origin)
    ? new URL(origin).host === new URL(req.url).host ||
      origin === (publicUrl && new URL(publicUrl).origin) ||
      (cors.credentials && cors.origins.includes(origin))
    : req.header("sec-fetch-site") === "same-origin";
  if (isOwn) return;
  throw new ForbiddenError(
    msg`A request that changes data with a cookie must have this server's Origin. List another under \`cors\`, with \`credentials: true\`.`,
  );
}

export function readCookie(context: Context, config: Config, name: string): string | undefined {
  const value = getCookie(context, name) || undefined;
  if (value !== undefined && !SAFE_METHODS.includes(context.req.method))
    requireOwnOrigin(context, config);
  return value;
}

function tokenOf(context: Context, config: Config): string | undefined {
  const { req } = context;
  const authorization = req.header("authorization");
  // Basic is a proxy's business, and not meant for this server.
  if (authorization === undefined || /^basic /i.test(authorization))
    return EXPLICIT.some((name) => req.header(name) !== undefined)
      ? undefined
      : readCookie(context, config, ACCESS_COOKIE);
  if (/^bearer /i.test(authorization)) return authorization.slice(7).trim();
  throw new UnauthorizedError(
    msg`The Authorization header must be \`Bearer <access token>\`.`,
    "INVALID_TOKEN",
  );
}

/** A visitor's token is not looked at: an old one must not stand in the way of a new login. */
export function presentedBy(context: Context, config: Config, isVisitor: boolean): Presented {
  return {
    header: (name) => context.req.header(name),
    token: isVisitor ? undefined : tokenOf(context, config),
    peer: peerOf(context),
  };
}
