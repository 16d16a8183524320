import { relative } from "node:path";
import { Context } from "@plinth/core";
import type { Command } from "commander";
import {
  type Development,
  type ServeOptions,
  type Serving,
  serve,
  servingCommand,
} from "../serve.ts";

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The path of a list that has something in it, if any has. */
async function pathToShow({ engine }: Serving): Promise<string> {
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

async function hints(serving: Serving): Promise<string[]> {
  const { url, operatorKey } = serving;
  const header = shellQuote(`X-Operator-Key: ${operatorKey.secret}`);
  return [
    `  records  ${url}/api/data/<object>`,
    `  model    ${url}/api/metadata`,
    `  accounts ${url}/api/v1/auth/register`,
    "",
    "Try it:",
    `  curl -H ${header} ${url}${await pathToShow(serving)}`,
    "",
    "Restart to pick up changed files.",
  ];
}

const onMailWritten: Development["onMailWritten"] = ({ to, subject, link }, file) => {
  process.stdout.write(`Mail to ${to}: ${subject} (${relative(process.cwd(), file)})\n  ${link}\n`);
};

export function devCommand(): Command {
  return servingCommand("dev")
    .description("serve an app, and print a request to try")
    .action((dir: string, options: ServeOptions) => serve(dir, options, { hints, onMailWritten }));
}
