import { isDeepStrictEqual } from "node:util";
import type { Engine, Operation, RoutedProcedure, Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { isPlainObject, msg, NotFoundError, quote } from "@plinth/types";
import type { Context, Hono, MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import { readOptionalBody } from "../http/body.ts";
import type { Endpoints, ServerOptions } from "../http/exchange.ts";
import { urlParameters } from "./request.ts";
import { decode, readUrlPairs } from "./url-query.ts";

interface Match {
  readonly operation: Operation;
  readonly procedure: RoutedProcedure;
  readonly parameters: readonly [string, string][];
}

/** From the path's end, since the app may be mounted under any prefix. */
function match({ catalog, logic }: Engine, { req }: Context): Match | undefined {
  const path = new URL(req.url).pathname.replace(/\/$/, "").split("/");
  for (const procedure of logic.procedures.values()) {
    const { method, segments } = procedure.route;
    const given = path
      .slice(-segments.length)
      .map((segment) => decode(segment.replaceAll("+", "%2B")));
    const fits =
      path.at(-segments.length - 1) === "api" &&
      segments.every(
        (segment, at) => segment === given[at] || (segment.startsWith(":") && given[at]),
      );
    if (!fits || method !== (req.method === "HEAD" ? "GET" : req.method)) continue;
    return {
      operation: catalog.procedures.get(procedure.name) as Operation,
      procedure,
      parameters: segments.flatMap((segment, at): [string, string][] =>
        segment.startsWith(":") ? [[segment.slice(1), given[at] ?? ""]] : [],
      ),
    };
  }
  return undefined;
}

/** Lets the app's own command or query go before a route of Plinth's at the same path, and warns of it once. */
export function givingWay(
  handler: (context: Context) => Promise<Response>,
  { engine, logger }: ServerOptions,
): MiddlewareHandler {
  let hasWarned = false;
  return (context, next) => {
    const found = match(engine(), context);
    if (!found) return handler(context);
    if (!hasWarned)
      logger.warn(
        { path: routePath(context), operation: found.operation.name },
        "the app's route hides one of Plinth's own; give it another path to use both",
      );
    hasWarned = true;
    return next();
  };
}

/** The body, with the parameters of the path and the URL read as their schemas say. */
async function inputFor(
  context: Context,
  { limits }: Session,
  { procedure, parameters }: Match,
): Promise<unknown> {
  const body = (await readOptionalBody(context, limits)) ?? {};
  const texts = new Map<string, string[]>();
  for (const [name, text] of readUrlPairs(context.req.url))
    texts.set(name, [...(texts.get(name) ?? []), text]);
  const given = [...parameters.map(([name, text]): [string, string[]] => [name, [text]]), ...texts];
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

/** Adds the routes of commands and queries. Gives the handler for other paths, which finds those that a reload has added. */
export function addProcedureRoutes(
  app: Hono,
  { open, guarded, perform }: Endpoints,
  engine: () => Engine,
): (context: Context) => Promise<Response> {
  const run = guarded(async (context, session) => {
    const found = match(session.engine, context);
    if (!found) throw noRoute(context);
    const { input, route } = found.procedure;
    if (input.hasSecrets) context.set("loggedPath", `/api/${route.segments.join("/")}`);
    found.operation.authorise(session);
    return {
      body: await perform(
        context,
        session,
        found.operation,
        await inputFor(context, session, found),
      ),
    };
  });
  const refuse = open((context) => Promise.reject(noRoute(context)));

  for (const { route } of engine().logic.procedures.values())
    app.on(route.method, `/api/${route.segments.join("/")}`, run);
  // By name, for a client that does not know the routes.
  app.post(
    "/api/operations/:name",
    guarded(async (context, session) => {
      const operation = session.engine.catalog.findNamed(session, context.req.param("name") ?? "");
      urlParameters(context, session, []);
      return {
        body: await perform(
          context,
          session,
          operation,
          await readOptionalBody(context, session.limits),
        ),
      };
    }),
  );
  return (context) =>
    context.req.path.startsWith("/api/") && engine().logic.procedures.size > 0
      ? run(context)
      : refuse(context);
}

function noRoute({ req }: Context): NotFoundError {
  return new NotFoundError(
    msg`There is no route ${quote(`${req.method} ${req.path}`)}. Records are under /api/data/<object>, and /api/metadata lists the objects.`,
  );
}
