import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Context } from "@plinth/core";
import { issueSetupToken, reload, type State, watchApp } from "@plinth/runtime/internal";
import { formatDiagnostic, LoadError } from "@plinth/schema";
import { reasonOf, SetupError } from "@plinth/types";
import type { Command } from "commander";
import { DEFAULT_OUTPUT, writeEditorFiles, writeTypes } from "../generated.ts";
import { describeChanges, printDiagnostics, printFailure, shellQuote } from "../output.ts";
import {
  type Development,
  type ServeOptions,
  type Serving,
  serve,
  servingCommand,
} from "../serve.ts";

interface DevOptions extends ServeOptions {
  readonly output?: string;
  readonly types: boolean;
}

/** The path of a list that has something in it, if any has. */
async function pathToShow({ engine }: State): Promise<string> {
  const session = engine.session({ isOperator: true }, "protocol");
  const names = session
    .objects()
    .flatMap(({ name, builtIn, scope }) => (builtIn || scope === "project" ? [] : name));
  for (const name of names) {
    if (await new Context(session).object(name).findOne({ fields: [] }))
      return `/api/data/${encodeURIComponent(name)}`;
  }
  return names[0] === undefined ? "/api/metadata" : `/api/data/${encodeURIComponent(names[0])}`;
}

async function hints({ url, operatorKey, state }: Serving): Promise<string[]> {
  const header = shellQuote(`X-Operator-Key: ${operatorKey.secret}`);
  const token = await issueSetupToken(state.engine);
  return [
    `  console  ${url}/console`,
    `  records  ${url}/api/data/<object>`,
    `  model    ${url}/api/metadata`,
    `  docs     ${url}/api/docs`,
    `  graphql  ${url}/graphql`,
    `  accounts ${url}/api/v1/auth/register`,
    "",
    ...(token
      ? [
          "Make the operator's account with this link, which works once:",
          `  ${url}/console/setup?token=${token}`,
          "",
        ]
      : []),
    "Try it:",
    `  curl -H ${header} ${url}${await pathToShow(state)}`,
    "",
    "Save a file, and the API follows.",
  ];
}

const onMailWritten: Development["onMailWritten"] = ({ to, subject, text, template }, file) => {
  const wanted = template === "login-code" ? /\b\d{6}\b/ : /https?:[!-~]+[\w/=-]/;
  const found = wanted.exec(text)?.[0];
  const heading = `Mail to ${to}: ${subject} (${relative(process.cwd(), file)})`;
  process.stdout.write(found ? `${heading}\n  ${found}\n` : `${heading}\n`);
};

/** The app is served whether or not its folder can be written to. */
function orWarn(write: () => void): void {
  try {
    write();
  } catch (error) {
    printFailure(reasonOf(error));
  }
}

async function reloadAndTell(state: State, refreshTypes: () => void): Promise<void> {
  const started = performance.now();
  try {
    const { changes, warnings } = await reload(state, () =>
      process.stdout.write("The reload is waiting for a request that is still running.\n"),
    );
    const took = Math.round(performance.now() - started);
    state.engine.host.noteReload([]);
    // The requests that were held go first.
    await sleep(10);
    refreshTypes();
    printDiagnostics(warnings, process.stderr);
    process.stdout.write(
      `${[`Reloaded in ${took} ms.`, ...describeChanges(changes)].join("\n")}\n`,
    );
  } catch (error) {
    const errors =
      error instanceof LoadError
        ? error.diagnostics.filter(({ severity }) => severity === "error")
        : undefined;
    state.engine.host.noteReload(errors?.map(formatDiagnostic) ?? [reasonOf(error)]);
    if (errors) printDiagnostics(errors, process.stderr);
    else printFailure(reasonOf(error));
    printFailure("Not reloaded. The last good model is still serving.");
  }
}

function dev(dir: string, options: DevOptions): Promise<void> {
  if (!options.types && options.output !== undefined)
    throw new SetupError("--no-types writes nothing to --output. Keep one of the two.");
  function watch(state: State): Promise<() => Promise<void>> {
    const refreshTypes = (): void =>
      orWarn(
        () =>
          options.types && writeTypes(state.engine, options.output ?? join(dir, DEFAULT_OUTPUT)),
      );
    refreshTypes();
    orWarn(() => writeEditorFiles(dir));
    return watchApp(state, {
      changed: () => reloadAndTell(state, refreshTypes),
      failed: (error) => printFailure(`Changes may go unnoticed: ${reasonOf(error)}`),
    });
  }
  return serve(dir, options, { hints, watch, onMailWritten });
}

export function devCommand(): Command {
  return servingCommand("dev")
    .description("serve an app, reload it when a file is saved, and keep its types fresh")
    .option(
      "-o, --output <dir>",
      `where to write the types (default: ${DEFAULT_OUTPUT} in the app)`,
    )
    .option("--no-types", "write no types")
    .action(dev);
}
