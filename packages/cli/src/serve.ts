import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { relative } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { type Engine, type Host, isClosed, runningCode } from "@plinth/core";
import { serveWebSockets } from "@plinth/runtime";
import {
  allowsDevHeaders,
  createHostedServer,
  findOperatorKey,
  Gate,
  type Hosting,
  type Key,
  type State,
  stateOf,
} from "@plinth/runtime/internal";
import { isLoopback, type ObjectModel } from "@plinth/schema";
import { codeOf, describeError, type Logger, reasonOf, SetupError } from "@plinth/types";
import { Command } from "commander";
import { DB_FLAG, ownObjects, startApp } from "./app.ts";
import { createHttpServer } from "./http-server.ts";
import { colorsFor, counted, printDiagnostics, printFailure } from "./output.ts";

export interface ServeOptions {
  readonly port?: string;
  readonly host: string;
  readonly db?: string;
  readonly logRequests?: boolean;
}

export interface Serving {
  readonly url: string;
  readonly state: State;
  readonly operatorKey: Key;
  readonly hasDevHeaders: boolean;
}

const DEFAULT_PORT = "3000";
const DRAIN_MS = 10_000;

/** A command with the arguments that `start` and `dev` share. */
export function servingCommand(name: string): Command {
  return new Command(name)
    .argument("[dir]", "the app's folder", ".")
    .option("-p, --port <number>", `the port to listen on (default: PORT, or ${DEFAULT_PORT})`)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option(...DB_FLAG)
    .option("--log-requests", "log every request, and not only failures");
}

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new SetupError(`The port must be a number from 0 to 65535, not \`${text}\`.`);
}

async function listen(server: Server, port: number, host: string): Promise<string> {
  try {
    await new Promise<void>((resolve, reject) =>
      server.once("error", reject).listen(port, host, resolve),
    );
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE")
      throw new SetupError(
        `Port ${port} is in use. Stop what is on it, or pass --port with another.`,
      );
    throw new SetupError(
      `Cannot listen on ${host}, port ${port}: ${reasonOf(error)}. Check --host and --port.`,
    );
  }
  const reachable = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

/** Lets running requests finish. A second signal ends the process at once. */
function stopOnSignal(server: Server, host: Host, close: () => Promise<void>): void {
  const stop = (): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    const closingIdle = setInterval(() => server.closeIdleConnections(), 50).unref();
    setTimeout(() => server.closeAllConnections(), DRAIN_MS).unref();
    host.endStreams();
    server.close(() => {
      clearInterval(closingIdle);
      close().catch((error) => {
        printFailure(reasonOf(error));
        process.exitCode = 1;
      });
    });
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
}

/** A promise that a hook forgot, or a timer that it set, must not end every other request. */
function surviveStrayErrors(logger: Logger): void {
  const log = (error: unknown, message: string): void =>
    logger.error({ operation: runningCode(), error: describeError(error) }, message);
  process.on("unhandledRejection", (error) =>
    log(error, "a promise failed, and nothing was waiting for it"),
  );
  process.on("uncaughtException", (error) => {
    log(error, "an error was thrown, and nothing caught it");
    // Outside the app's code, nothing says what state the server is in.
    if (runningCode() === undefined) process.exit(1);
  });
}

function describeLogic({ logic, model }: Engine): string[] {
  const kinds = [...logic.procedures.values()].map(({ kind }) => kind);
  const queries = kinds.filter((kind) => kind === "query").length;
  const counts = {
    hook: logic.hooks.size,
    validator: logic.validators.size,
    action: logic.actions.size,
    command: kinds.length - queries + logic.internalCommands.size,
    query: queries,
    route: logic.routes.length,
    event: logic.events.size,
    subscription: logic.subscriptions.size,
    automation: model.automations.size,
  };
  const found = Object.entries(counts).flatMap(([noun, count]) =>
    count > 0 ? counted(count, noun).replace("querys", "queries") : [],
  );
  return found.length > 0 ? [`  logic    ${found.join(", ")}`] : [];
}

function describe({ url, state, operatorKey, hasDevHeaders }: Serving): string[] {
  const { model, drivers } = state.engine;
  const { bold } = colorsFor(process.stdout);
  const namesOf = (objects: readonly ObjectModel[]): string =>
    objects.map(({ name }) => name).join(", ");
  const objects = ownObjects(model);
  const closed = objects.filter((object) => isClosed(model, object));
  const keyFile = operatorKey.file && relative(process.cwd(), operatorKey.file);
  const openTo = model.config.tenancy ? "the operator and each project's owner" : "the operator";
  return [
    `Plinth is serving ${counted(objects.length, "object")} at ${bold(url)}`,
    `  data     ${[...drivers.values()].map(({ description }) => description).join("; ")}`,
    `  objects  ${namesOf(objects)}`,
    ...describeLogic(state.engine),
    ...(model.config.static
      ? [`  pages    ${relative(process.cwd(), model.config.static.dir)}`]
      : []),
    ...(closed.length > 0
      ? [`  closed   ${namesOf(closed)}: nothing is granted, so open to ${openTo} alone`]
      : []),
    `  operator send the key in ${keyFile ?? "OPERATOR_KEY"} as X-Operator-Key`,
    ...(hasDevHeaders
      ? ["  warning  any program on this machine can call as anyone, with X-Dev-User-Id"]
      : []),
  ];
}

/** What `dev` adds to `start`. */
export interface Development extends Pick<Hosting, "onMailWritten"> {
  /** Gives the function that stops watching. */
  watch(state: State): Promise<() => Promise<void>>;
  /** More lines to print. */
  hints(serving: Serving): Promise<string[]>;
}

/** Starts the app and serves it until a signal comes. */
export async function serve(dir: string, options: ServeOptions, dev?: Development): Promise<void> {
  if (options.port !== undefined) readPort(options.port);
  const app = await startApp(dir, options.db, dev && "dev");
  try {
    const state = stateOf(app);
    const hasDevHeaders = allowsDevHeaders(state);
    if (hasDevHeaders && !isLoopback(options.host))
      throw new SetupError(
        `DEVELOPMENT_AUTH_ENABLED=true lets anyone call as anyone, so it cannot be used on ${options.host}. Remove it, or leave out --host.`,
      );
    // One line for each thing that is not applied, since a large app may have dozens.
    printDiagnostics(
      app.diagnostics.map((each) => (each.code ? { ...each, source: undefined } : each)),
      process.stderr,
    );

    const hosting = {
      isDev: dev !== undefined,
      ownUrl: (): string => url,
      onMailWritten: dev?.onMailWritten,
    };
    const { fetch } = createHostedServer(app, { logRequests: options.logRequests }, hosting);
    const { gate = new Gate() } = state;
    const server = createHttpServer(
      state.engine.model.config.limits,
      getRequestListener((...call) => gate.pass(() => fetch(...call))),
    );
    serveWebSockets(server, { fetch });
    const url = await listen(
      server,
      readPort(options.port ?? (state.environment.PORT || DEFAULT_PORT)),
      options.host,
    );
    surviveStrayErrors(state.engine.host.logger);
    const stopWatching = await dev?.watch(state);
    stopOnSignal(server, state.engine.host, async () => {
      await stopWatching?.();
      // A request goes on when its client has gone.
      await gate.becomesIdle(DRAIN_MS);
      await app.close();
    });

    const serving = {
      url,
      state,
      operatorKey: findOperatorKey(state),
      hasDevHeaders,
    };
    process.stdout.write(
      `${[...describe(serving), ...((await dev?.hints(serving)) ?? [])].join("\n")}\n`,
    );
  } catch (error) {
    await app.close();
    throw error;
  }
}
