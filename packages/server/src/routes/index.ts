import { msg, NotFoundError, quote } from "@plinth/types";
import type { Context, Hono, MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import { preflight } from "../http/cors.ts";
import type { Endpoints, ServerOptions } from "../http/exchange.ts";
import { findPage } from "../static/find-page.ts";
import { answerPage } from "../static/index.ts";
import { answerRoute, presentedTo } from "./http-route.ts";
import { addCallsByName, answerProcedure } from "./procedures.ts";
import { type Match, matchRoute, pathOf, targetsOf } from "./router.ts";

/* All that an app serves of its own: its commands, queries and routes, and then its pages. */

function noRoute({ req }: Context): NotFoundError {
  return new NotFoundError(
    msg`There is no route ${quote(`${req.method} ${req.path}`)}. Records are under /api/data/<object>, and /api/metadata lists the objects.`,
  );
}

/** Lets the app's own code go before a route of Plinth's at the same path, and warns of it once. */
export function givingWay(
  handler: (context: Context) => Promise<Response>,
  { engine, logger }: ServerOptions,
): MiddlewareHandler {
  let hasWarned = false;
  return (context, next) => {
    const found = matchRoute(engine().logic, context);
    // A route for everything else, such as `/*`, does not mean this.
    if (!found?.target.route.path.startsWith("/api/")) return handler(context);
    if (!hasWarned)
      logger.warn(
        { path: routePath(context), file: found.target.file },
        "the app's route hides one of Plinth's own; give it another path to use both",
      );
    hasWarned = true;
    return next();
  };
}

function serveCode(
  endpoints: Endpoints,
  context: Context,
  { target, params }: Match,
): Promise<Response> {
  const handler =
    "kind" in target
      ? endpoints.guarded((_, session) =>
          answerProcedure(context, session, endpoints, target, params),
        )
      : endpoints.guardedBy(
          (_, config) => presentedTo(target, context, config),
          (_, session) => answerRoute(context, session, target, params),
        );
  return handler(context);
}

export function addAppRoutes(
  app: Hono,
  endpoints: Endpoints,
  engine: ServerOptions["engine"],
): void {
  const { open } = endpoints;

  /** Gives nothing if the app has nothing at this path. */
  async function serve(context: Context): Promise<Response | undefined> {
    const { req } = context;
    const { logic, model } = engine();
    const asked =
      req.method === "OPTIONS" ? req.header("access-control-request-method") : undefined;
    const found = matchRoute(logic, context, asked);
    if (found && asked)
      return open(async () => preflight(model.config.cors, (name) => req.header(name)))(context);
    if (found) return serveCode(endpoints, context, found);

    const pages = req.method === "GET" || req.method === "HEAD" ? model.config.static : undefined;
    const page = pages && (await findPage(pages, pathOf(context), req.header("accept")));
    return page && open(() => answerPage(context, page))(context);
  }

  // A program that mounts the server copies its routes, and not what follows them here.
  const orNext: MiddlewareHandler = async (context, next) => (await serve(context)) ?? next();
  for (const { route } of targetsOf(engine().logic))
    app.on([route.method, "OPTIONS"], route.path, orNext);
  if (engine().model.config.static) app.get("*", orNext);
  addCallsByName(app, endpoints);

  // This also finds what a reload has added.
  const refuse = open((context) => Promise.reject(noRoute(context)));
  app.notFound(async (context) => (await serve(context)) ?? refuse(context));
}
