import { createServer, type RequestListener, type Server } from "node:http";
import type { Limits } from "@plinth/types";

const HEADERS_MS = 60_000;

/** Node's server, with timeouts that suit a load balancer before it and long uploads through it. */
export function createHttpServer(limits: Limits, listener: RequestListener): Server {
  const keepAliveTimeout = limits.keep_alive_seconds * 1000;
  return createServer(
    {
      keepAliveTimeout,
      // A connection that has yet to carry a request is idle too, and this is what ends it.
      headersTimeout: Math.max(HEADERS_MS, keepAliveTimeout),
      // This would end a steady upload. The routes end a stalled one, by `body_idle_seconds`.
      requestTimeout: 0,
    },
    listener,
  );
}
