import type { Navigation, Redirect, RoutedOperation, Session } from "@plinth/core";
import type { Config } from "@plinth/schema";
import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import { serialize } from "hono/utils/cookie";
import { isHttps } from "../http/client.ts";
import type { Reply } from "../http/reply.ts";

const COOKIE = "plinth_oauth";
const KEPT_SECONDS = 600;

function baseOf(context: Context, config: Config): string {
  if (config.publicUrl) return config.publicUrl;
  const { host, pathname } = new URL(context.req.url);
  const mount = pathname.slice(0, pathname.indexOf("/api/v1/"));
  return `${isHttps(context, config) ? "https" : "http"}://${host}${mount}`;
}

/** Answers a browser on its way to or from another site. A cookie ties the way back to the way there. */
export async function navigate(
  context: Context,
  session: Session,
  operation: RoutedOperation,
): Promise<Reply> {
  const { config } = session.engine.model;
  const id = context.req.param("id") ?? "";
  const base = baseOf(context, config);
  const query = new URL(context.req.url).searchParams;
  const visit: Navigation = { id, query, base, remembered: getCookie(context, COOKIE) };
  const { location, remember } = (await operation.run(session, visit)) as Redirect;

  const cookie = serialize(COOKIE, remember ?? "", {
    path: new URL(base + operation.route.path.replace(/:id.*/, id)).pathname,
    maxAge: remember === undefined ? 0 : KEPT_SECONDS,
    httpOnly: true,
    // The way back is a link from another site, which Strict would not follow.
    sameSite: "Lax",
    secure: isHttps(context, config),
  });
  return {
    status: 302,
    headers: { location, "referrer-policy": "no-referrer" },
    cookies: [cookie],
  };
}
