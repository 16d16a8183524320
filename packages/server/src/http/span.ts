import { isTracing, traced } from "@plinth/core";
import type { Context } from "hono";
import { routePath } from "hono/route";

type Handler = (context: Context) => Promise<Response>;

/** The handler, with each request in a span if the program traces. A span has the route's pattern, since a path may hold a secret. */
export function withSpan(handler: Handler): Handler {
  return (context) => {
    if (!isTracing()) return handler(context);
    const { req } = context;
    const route = routePath(context);
    const attributes = { "http.request.method": req.method, "http.route": route };
    const options = { kind: "SERVER", traceparent: req.header("traceparent"), attributes } as const;
    return traced(`${req.method} ${route}`.trim(), options, async (span) => {
      const response = await handler(context);
      span?.setAttribute("http.response.status_code", response.status);
      return response;
    });
  };
}
