import type { Presented } from "@plinth/core";
import type { Config } from "@plinth/schema";
import { ForbiddenError, msg, UnauthorizedError } from "@plinth/types";
import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import { addressOf, peerOf } from "./client.ts";
import { isUpgrade } from "./sockets.ts";

export const ACCESS_COOKIE = "plinth_access";

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];
/** A caller who sends one of these means it, whatever cookie their browser adds. */
const EXPLICIT = ["x-operator-key", "x-developer-key", "x-dev-user-id"];

/** A browser sends cookies with another site's requests too, but it does not let that site lie about its origin. */
export function isOwnOrigin({ req }: Context, { publicUrl, cors }: Config): boolean {
  const origin = req.header("origin") ?? "";
  return URL.canParse(origin)
    ? new URL(origin).host === new URL(req.url).host ||
        origin === (publicUrl && new URL(publicUrl).origin) ||
        (cors.credentials && cors.origins.includes(origin))
    : req.header("sec-fetch-site") === "same-origin";
}

export function requireOwnOrigin(context: Context, config: Config): void {
  if (isOwnOrigin(context, config)) return;
  throw new ForbiddenError(
    msg`A request that changes data with a cookie must have this server's Origin. List another under \`cors\`, with \`credentials: true\`.`,
  );
}

export function readCookie(context: Context, config: Config, name: string): string | undefined {
  // Any page can open a WebSocket to any server, and read from it.
  if (isUpgrade(context) && !isOwnOrigin(context, config)) return undefined;
  const value = getCookie(context, name) || undefined;
  if (value !== undefined && !SAFE_METHODS.includes(context.req.method))
    requireOwnOrigin(context, config);
  return value;
}

/** Basic is a proxy's business, and not meant for this server. */
function isForUs(authorization: string | undefined): authorization is string {
  return authorization !== undefined && !/^basic /i.test(authorization);
}

/** If not, a caller with a token has it from a cookie. */
export function hasOwnAuthorization({ req }: Context): boolean {
  return isForUs(req.header("authorization"));
}

function tokenOf(
  context: Context,
  config: Config,
  header: Presented["header"],
): string | undefined {
  const authorization = header("authorization");
  if (!isForUs(authorization))
    return EXPLICIT.some((name) => header(name) !== undefined)
      ? undefined
      : readCookie(context, config, ACCESS_COOKIE);
  const space = authorization.indexOf(" ");
  if (space > 0 && config.auth.schemes.includes(authorization.slice(0, space).toLowerCase()))
    return authorization.slice(space).trim();
  throw new UnauthorizedError(
    msg`The Authorization header must be \`Bearer <access token>\`.`,
    "INVALID_TOKEN",
  );
}

/** A browser cannot give a WebSocket headers, so a message may stand in for these, and for no others. */
const SENT_IN_MESSAGES = [
  "authorization",
  "x-api-key",
  "x-developer-key",
  "x-operator-key",
  "x-project-id",
];

export function headersIn({ token, ...given }: Record<string, unknown>): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [name, value] of Object.entries(given))
    if (typeof value === "string" && SENT_IN_MESSAGES.includes(name.toLowerCase()))
      headers.set(name.toLowerCase(), value);
  if (typeof token === "string") headers.set("authorization", `Bearer ${token}`);
  return headers;
}

/** A visitor's token is not looked at: an old one must not stand in the way of a new login. */
export function presentedBy(
  context: Context,
  config: Config,
  isVisitor: boolean,
  sent?: ReadonlyMap<string, string>,
): Presented {
  const header = (name: string): string | undefined => sent?.get(name) ?? context.req.header(name);
  return {
    header,
    token: isVisitor ? undefined : tokenOf(context, config, header),
    peer: peerOf(context),
    address: () => addressOf(context, config),
  };
}
