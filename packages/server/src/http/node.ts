import { IncomingMessage } from "node:http";
import type { Context } from "hono";

/** Node's own request, when the app is served by `@hono/node-server`. */
export function incomingOf({ env }: Context): IncomingMessage | undefined {
  const incoming: unknown = env?.incoming;
  return incoming instanceof IncomingMessage ? incoming : undefined;
}

/** Whether the caller hung up before the answer was sent. On Node, a request's `signal` is slow to make. */
export function hasLeft(context: Context): boolean {
  const socket = incomingOf(context)?.socket;
  if (!socket) return context.req.raw.signal.aborted;
  return socket.destroyed && !context.env.outgoing?.writableEnded;
}
