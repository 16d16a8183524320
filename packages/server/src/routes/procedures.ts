import { isDeepStrictEqual } from "node:util";
import type { Operation, RoutedProcedure, Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { isPlainObject, msg, quote } from "@plinth/types";
import type { Context, Hono } from "hono";
import { readOptionalBody } from "../http/body.ts";
import type { Endpoints } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";
import { urlParameters } from "../rest/request.ts";
import { readUrlPairs } from "../rest/url-query.ts";
import type { Match } from "./router.ts";

/** The body, with the parameters of the path and the URL read as their schemas say. */
async function inputFor(
  context: Context,
  { limits }: Session,
  procedure: RoutedProcedure,
  params: Record<string, string>,
): Promise<unknown> {
  const body = (await readOptionalBody(context, limits)) ?? {};
  const texts = new Map<string, string[]>();
  for (const [name, text] of readUrlPairs(context.req.url))
    texts.set(name, [...(texts.get(name) ?? []), text]);
  const given = [
    ...Object.entries(params).map(([name, text]): [string, string[]] => [name, [text]]),
    ...texts,
  ];
  if (!isPlainObject(body)) return body;

  const input = new Map<string, unknown>(Object.entries(body));
  for (const [name, values] of given) {
    const value = procedure.input.coerce(name, values, limits);
    if (input.has(name) && !isDeepStrictEqual(input.get(name), value))
      throw invalid(name, msg`${quote(name)} is given twice. Keep one.`);
    input.set(name, value);
  }
  return Object.fromEntries(input);
}

/** Runs a command or a query at its own route. */
export async function answerProcedure(
  context: Context,
  session: Session,
  { perform }: Endpoints,
  procedure: RoutedProcedure,
  params: Match["params"],
): Promise<Reply> {
  const { name, input, route, status } = procedure;
  const operation = session.engine.catalog.procedures.get(name) as Operation;
  if (input.hasSecrets) context.set("loggedPath", route.path);
  operation.authorise(session);
  const body = await perform(
    context,
    session,
    operation,
    await inputFor(context, session, procedure, params()),
  );
  return { status, body: status === 204 || status === 205 ? undefined : body };
}

/** For a client that does not know the routes. */
export function addCallsByName(app: Hono, { guarded, perform }: Endpoints): void {
  app.post(
    "/api/operations/:name",
    guarded(async (context, session) => {
      const operation = session.engine.catalog.findNamed(session, context.req.param("name") ?? "");
      urlParameters(context, session, []);
      const input = await readOptionalBody(context, session.limits);
      return { body: await perform(context, session, operation, input) };
    }),
  );
}
