import type { Route, Session, SignedInput } from "@plinth/core";
import type { Context } from "hono";
import { readOptionalBody, readText } from "../http/body.ts";
import { urlParameters } from "../rest/request.ts";
import { readUrlQuery } from "../rest/url-query.ts";

/** An operation's input, from where its route says that it is. */
export async function inputOf(
  context: Context,
  session: Session,
  source: Route["input"],
): Promise<unknown> {
  if (source === "url") return readUrlQuery(context.req.url, session.limits);
  urlParameters(context, session, []);
  const id = context.req.param("id") ?? "";
  if (source === "signed") {
    const body = await readText(context, session.limits);
    return { id, body, header: (name) => context.req.header(name) } satisfies SignedInput;
  }
  if (source === "id") return { id };
  const data = await readOptionalBody(context, session.limits);
  return source === "body" ? data : { id, data };
}
