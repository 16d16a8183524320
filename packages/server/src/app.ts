import { Hono } from "hono";
import { addAccountRoutes } from "./accounts/index.ts";
import { addHealthRoutes } from "./health/index.ts";
import { preflight } from "./http/cors.ts";
import { createEndpoints, type ServerOptions } from "./http/exchange.ts";
import { addRestRoutes } from "./rest/index.ts";
import { addProcedureRoutes } from "./rest/procedures.ts";

/** All protocols, as one `fetch` handler to serve or mount. */
export function createHttpApp(options: ServerOptions): Hono {
  const app = new Hono({ strict: false });
  const endpoints = createEndpoints(options);
  const { open } = endpoints;

  addHealthRoutes(app, open, options);
  addRestRoutes(app, endpoints);
  addAccountRoutes(app, endpoints, options.authentication);
  app.options(
    "/api/*",
    open(async ({ req }) =>
      preflight(options.engine().model.config.cors, (name) => req.header(name)),
    ),
  );
  app.notFound(addProcedureRoutes(app, endpoints, options.engine));
  return app;
}
