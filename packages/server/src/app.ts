import { Hono } from "hono";
import { addOwnRoutes } from "./accounts/index.ts";
import { addFileRoutes } from "./files/index.ts";
import { addGraphqlRoutes } from "./graphql/index.ts";
import { addHealthRoutes } from "./health/index.ts";
import { preflight } from "./http/cors.ts";
import { createEndpoints, type ServerOptions } from "./http/exchange.ts";
import { addMcpRoutes } from "./mcp/index.ts";
import { openApiFor } from "./openapi/document.ts";
import { addConsoleRoutes } from "./pages/console.ts";
import { addPageRoutes } from "./pages/index.ts";
import { Hub } from "./realtime/hub.ts";
import { addRealtimeRoutes } from "./realtime/index.ts";
import { Presence } from "./realtime/presence.ts";
import { addStreamRoutes } from "./realtime/stream.ts";
import { addRestRoutes } from "./rest/index.ts";
import { addAppRoutes } from "./routes/index.ts";
import { addRpcRoutes } from "./rpc/index.ts";
import { addTransferRoutes } from "./transfer/index.ts";

/** All protocols, as one `fetch` handler to serve or mount. */
export function createHttpApp(options: ServerOptions): Hono {
  const app = new Hono({ strict: false });
  const endpoints = createEndpoints(options);
  const { open } = endpoints;

  const hub = new Hub(options, endpoints.failure);
  addHealthRoutes(app, endpoints, hub, options);
  addTransferRoutes(app, endpoints);
  addRestRoutes(app, endpoints);
  addFileRoutes(app, endpoints);
  addOwnRoutes(app, endpoints, options);
  addRpcRoutes(app, endpoints);
  const realtime = {
    hub,
    presence: new Presence(options.engine().host.cluster),
    endpoints,
    use: options.use,
  };
  addRealtimeRoutes(app, realtime);
  addStreamRoutes(app, realtime, options);
  addGraphqlRoutes(app, realtime);
  addMcpRoutes(app, endpoints);
  addPageRoutes(app, endpoints);
  addConsoleRoutes(app, endpoints);
  app.get(
    "/api/openapi.json",
    endpoints.guarded(async (_, session) => ({
      body: openApiFor(session, options.authentication),
    })),
  );
  app.on(
    "OPTIONS",
    ["/api/*", "/rpc", "/graphql", "/mcp"],
    open(async ({ req }) =>
      preflight(options.engine().model.config.cors, (name) => req.header(name)),
    ),
  );
  addAppRoutes(app, endpoints, options.engine);
  return app;
}
