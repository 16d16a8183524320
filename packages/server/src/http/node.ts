import { IncomingMessage } from "node:http";
import type { Context } from "hono";

/** Node's own request, when the app is served by `@hono/node-server`. */
export function incomingOf({ env }: Context): IncomingMessage | undefined {
  const incoming: unknown = env?.incoming;
  return incoming instanceof IncomingMessage ? incoming : undefined;
}
