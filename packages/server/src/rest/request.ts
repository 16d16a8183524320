import type { Session } from "@plinth/core";
import { InvalidRequestError, isPlainObject, msg, quote } from "@plinth/types";
import type { Context } from "hono";
import { readBody, readOptionalBody } from "../http/body.ts";
import { tagsIn } from "../http/entity-tags.ts";
import { readUrlQuery } from "./url-query.ts";

/** The URL's parameters, on a route that takes only these. */
export function urlParameters(
  { req }: Context,
  { limits }: Session,
  known: readonly string[],
): Record<string, unknown> {
  const parameters = readUrlQuery(req.url, limits);
  const unknown = Object.keys(parameters).find((name) => !known.includes(name));
  if (unknown === undefined) return parameters;
  const hint =
    known.length > 0
      ? msg`The choices are: ${known.join(", ")}.`
      : msg`This route takes none in its URL.`;
  throw new InvalidRequestError({
    message: msg`There is no parameter ${quote(unknown)} here. ${hint}`,
    details: { parameter: unknown },
  });
}

/** A query from the URL, from the body, or from both. */
export async function listQuery(context: Context, { limits }: Session): Promise<unknown> {
  const { req } = context;
  const inUrl = readUrlQuery(req.url, limits);
  const mayHaveBody =
    req.method === "POST" || req.header("content-length") || req.header("transfer-encoding");
  const inBody = mayHaveBody ? await readOptionalBody(context, limits) : undefined;
  if (!isPlainObject(inBody)) return inBody === undefined ? inUrl : inBody;

  const twice = Object.keys(inUrl).find((name) => Object.hasOwn(inBody, name));
  if (twice) throw new InvalidRequestError(msg`${quote(twice)} is given twice. Keep one.`);
  return { ...inUrl, ...inBody };
}

/** The body of a route that takes nothing else. */
export function bodyOnly(context: Context, session: Session): Promise<unknown> {
  urlParameters(context, session, []);
  if (context.req.method === "POST" && context.req.header("if-match") !== undefined) {
    throw new InvalidRequestError(
      msg`If-Match works only on the PATCH, PUT or DELETE of one record. Use one of those.`,
    );
  }
  return readBody(context, session.limits);
}

/** The versions in `If-Match`. A tag that this server never gave out matches none. */
export function expectedVersions({ req }: Context): number[] | undefined {
  const header = req.header("if-match")?.trim();
  if (header === undefined || header === "*") return undefined;
  return tagsIn(header)
    .filter((tag) => /^\d{1,15}$/.test(tag))
    .map(Number);
}
