import type { Hono } from "hono";
import type { Endpoints, ServerOptions } from "../http/exchange.ts";

export function addHealthRoutes(
  app: Hono,
  open: Endpoints["open"],
  { engine }: ServerOptions,
): void {
  app.get(
    "/healthz",
    open(async () => ({ body: { status: "ok" } })),
  );
  app.get(
    "/readyz",
    open(async () => {
      await engine().ping();
      return { body: { status: "ok" } };
    }),
  );
}
