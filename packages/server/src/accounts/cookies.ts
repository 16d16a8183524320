import type { Config } from "@plinth/schema";
import type { Json, Values } from "@plinth/types";
import type { Context } from "hono";
import { serialize } from "hono/utils/cookie";
import { isHttps } from "../http/client.ts";
import { ACCESS_COOKIE } from "../http/credentials.ts";
import type { Reply } from "../http/reply.ts";

export const REFRESH_COOKIE = "plinth_refresh";

/** The refresh token goes only to the routes under `/api/v1/auth`, at the path that the browser knows them by. */
function refreshPaths({ req }: Context, { publicUrl, publicPath }: Config): string[] {
  const own = req.path.replace(/(?<=\/api\/v1\/auth)\/.*/, "");
  if (!publicUrl || publicPath === "") return [own];
  // A page on the server's own address has not come through the proxy.
  const origin = req.header("origin");
  const isDirect = origin !== new URL(publicUrl).origin && origin === new URL(req.url).origin;
  return [...new Set([`${publicPath}/api/v1/auth`, ...(isDirect ? [own] : [])])];
}

function cookiesFor(context: Context, config: Config, tokens: Values | undefined): string[] {
  const { sameSite, domain } = config.auth.cookies;
  // A browser drops a cookie with SameSite=None unless it is Secure.
  const secure = sameSite === "none" || isHttps(context, config);
  const flags = { httpOnly: true, sameSite, domain, secure };
  const seconds = (lifetime: number): number => (tokens ? Math.min(lifetime, LONGEST_SECONDS) : 0);
  return [
    serialize(ACCESS_COOKIE, String(tokens?.access_token ?? ""), {
      ...flags,
      path: "/",
      maxAge: seconds(config.auth.accessTokenSeconds),
    }),
    ...refreshPaths(context, config).map((path) =>
      serialize(REFRESH_COOKIE, String(tokens?.refresh_token ?? ""), {
        ...flags,
        path,
        maxAge: seconds(config.auth.refreshTokenSeconds),
      }),
    ),
  ];
}

/** Browsers keep no cookie for longer. */
const LONGEST_SECONDS = 400 * 86_400;

/** The tokens go into cookies and not into the body, so that no script ever sees them. */
export function asCookies(context: Context, config: Config, pair: Json): Reply {
  const tokens = pair as Values;
  return {
    body: { token_type: "cookie", expires_in: tokens.expires_in ?? null },
    cookies: cookiesFor(context, config, tokens),
  };
}

export function endedCookies(context: Context, config: Config): string[] {
  return cookiesFor(context, config, undefined);
}
