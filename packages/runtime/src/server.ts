import { createAuthentication, encryptAnew, type ServiceOptions } from "@plinth/auth";
import { createHttpApp } from "@plinth/server";
import { type AppSchema, describeError, type Logger } from "@plinth/types";
import type { Hono } from "hono";
import { servicesFor } from "./accounts.ts";
import { checkOptions, type Plinth } from "./plinth.ts";
import { allowsDevHeaders, findOperatorKey, findSecretKeys } from "./secrets.ts";
import { type State, stateOf } from "./state.ts";

/** The options of `createServer`. All are optional. */
export interface ServerOptions {
  /** In place of `OPERATOR_KEY`. With neither, one is generated into `.plinth/operator.key`. */
  operatorKey?: string;
  /** Signs tokens, in place of `SECRET_KEY`. With neither, one is generated into `.plinth/secret.key`. */
  secretKey?: string;
  /** In place of the app's. */
  logger?: Logger;
  /** Logs every request, and not only those that fail on the server. */
  logRequests?: boolean;
}

/** What only the CLI knows about the server that it runs. */
export interface Hosting
  extends Partial<Pick<ServiceOptions, "ownUrl">>,
    Pick<State, "onMailWritten"> {
  readonly isDev?: boolean;
}

export function createHostedServer(
  app: Plinth<AppSchema>,
  options: ServerOptions,
  hosting: Hosting,
): Hono {
  const state = stateOf(app);
  const logger = options.logger ?? state.engine.host.logger;
  const keys = {
    allowsDevHeaders: allowsDevHeaders(state),
    operatorKey: findOperatorKey(state, options.operatorKey).secret,
  };
  const secretKeys = findSecretKeys(state, options.secretKey);
  const services = servicesFor(state, state.app.host, {
    logger,
    secretKeys: () => secretKeys,
    ownUrl: hosting.ownUrl,
  });
  state.onMailWritten = hosting.onMailWritten;
  state.secretKey = options.secretKey ?? state.secretKey;
  state.services = services;
  // Only now is it certain which key the app has.
  void services.tasks.start(encryptAnew(services, state.engine), (error) =>
    logger.error({ error: describeError(error) }, "second factors were not encrypted anew"),
  );

  const authentication = createAuthentication(services, keys);
  return createHttpApp({
    engine: () => stateOf(app).engine,
    use: (work) => (state.gate ? state.gate.pass(work) : work()),
    authentication,
    logger,
    logRequests: options.logRequests ?? false,
    isDev: hosting.isDev ?? false,
  });
}

/**
 * The HTTP API of a started app, as a Hono app to serve or to mount in another.
 *
 * ```ts
 * const { fetch } = createServer(app);
 * serveWebSockets(serve({ fetch, port: 3000 }), { fetch });
 * ```
 */
export function createServer(app: Plinth<AppSchema>, options: ServerOptions = {}): Hono {
  checkOptions("createServer", options, ["operatorKey", "secretKey", "logger", "logRequests"]);
  return createHostedServer(app, options, {});
}
