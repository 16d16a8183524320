import { createHttpApp } from "@plinth/server";
import type { Logger } from "@plinth/types";
import type { Hono } from "hono";
import { createLogger } from "./logger.ts";
import { findOperatorKey, type OperatorKey, operatorKeyAuthentication } from "./operator-key.ts";
import { checkOptions, type Plinth, stateOf } from "./plinth.ts";

export interface ServerOptions {
  /** In place of `OPERATOR_KEY`. With neither, one is generated into `.plinth/operator.key`. */
  operatorKey?: string;
  /** In place of JSON lines on standard error. */
  logger?: Logger;
  /** Logs every request, and not only those that fail on the server. */
  logRequests?: boolean;
}

export function operatorKeyOf(app: Plinth, given?: string): OperatorKey {
  const { environment, home } = stateOf(app);
  return findOperatorKey(given ?? environment.OPERATOR_KEY, home);
}

/** The HTTP API of a started app, to serve or to mount in another Hono app. */
export function createServer(app: Plinth, options: ServerOptions = {}): Hono {
  checkOptions("createServer", options, ["operatorKey", "logger", "logRequests"]);
  return createHttpApp({
    engine: () => stateOf(app).engine,
    authenticate: operatorKeyAuthentication(operatorKeyOf(app, options.operatorKey).secret),
    logger: options.logger ?? createLogger(),
    logRequests: options.logRequests ?? false,
  });
}
