import { createServer as createHttpServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { relative } from "node:path";
import { getRequestListener } from "@hono/node-server";
import type { Engine } from "@plinth/core";
import { createServer, Plinth } from "@plinth/runtime";
import { type OperatorKey, operatorKeyOf, stateOf } from "@plinth/runtime/internal";
import { codeOf, reasonOf, SetupError } from "@plinth/types";
import { Command } from "commander";
import { colorsFor, counted, printDiagnostics, printFailure } from "./output.ts";

export interface ServeOptions {
  readonly port?: string;
  readonly host: string;
  readonly db?: string;
  readonly logRequests?: boolean;
}

export interface Serving {
  readonly url: string;
  readonly engine: Engine;
  readonly operatorKey: OperatorKey;
}

const DEFAULT_PORT = "3000";
const DRAIN_MS = 10_000;

/** A command with the arguments that `start` and `dev` share. */
export function servingCommand(name: string): Command {
  return new Command(name)
    .argument("[dir]", "the app's folder", ".")
    .option("-p, --port <number>", `the port to listen on (default: PORT, or ${DEFAULT_PORT})`)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option(
      "--db <url>",
      "sqlite:path, postgres://…, fs:dir or memory: (default: DATABASE_URL, or the config's)",
    )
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
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

/** Lets running requests finish. A second signal ends the process at once. */
function stopOnSignal(server: Server, app: Plinth): void {
  const stop = (): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    const closingIdle = setInterval(() => server.closeIdleConnections(), 50).unref();
    setTimeout(() => server.closeAllConnections(), DRAIN_MS).unref();
    server.close(() => {
      clearInterval(closingIdle);
      app.close().catch((error) => {
        printFailure(reasonOf(error));
        process.exitCode = 1;
      });
    });
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
}

function describe({ url, engine, operatorKey }: Serving): string[] {
  const { bold } = colorsFor(process.stdout);
  const stores = [...engine.drivers.values()].map(({ description }) => description);
  const keyFile = operatorKey.file && relative(process.cwd(), operatorKey.file);
  return [
    `Plinth is serving ${counted(engine.model.objects.size, "object")} at ${bold(url)}`,
    `  data     ${stores.join("; ")}`,
    `  objects  ${[...engine.model.objects.keys()].join(", ")}`,
    `  access   the operator only: send the key in ${keyFile ?? "OPERATOR_KEY"} as X-Operator-Key`,
  ];
}

/** Starts the app and serves it until a signal comes. `more` adds lines to what is printed. */
export async function serve(
  dir: string,
  options: ServeOptions,
  more?: (serving: Serving) => Promise<string[]>,
): Promise<void> {
  if (options.port !== undefined) readPort(options.port);
  const app = new Plinth({
    dir,
    datasources: options.db === undefined ? {} : { default: options.db },
  });
  await app.init();
  try {
    const { engine, environment } = stateOf(app);
    // One line for each thing that is not applied, since a large app may have dozens.
    printDiagnostics(
      app.diagnostics.map((each) => (each.code ? { ...each, source: undefined } : each)),
      process.stderr,
    );

    const { fetch } = createServer(app, { logRequests: options.logRequests });
    const server = createHttpServer(getRequestListener(fetch));
    const url = await listen(
      server,
      readPort(options.port ?? (environment.PORT || DEFAULT_PORT)),
      options.host,
    );
    stopOnSignal(server, app);

    const serving = { url, engine, operatorKey: operatorKeyOf(app) };
    process.stdout.write(
      `${[...describe(serving), ...((await more?.(serving)) ?? [])].join("\n")}\n`,
    );
  } catch (error) {
    await app.close();
    throw error;
  }
}
