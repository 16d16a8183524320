import { resolve } from "node:path";
import { checkApp } from "@plinth/runtime/internal";
import { Command } from "commander";
import { counted, printDiagnostics, summarise } from "../output.ts";

interface CheckOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

async function check(dir: string, { json, strict }: CheckOptions): Promise<void> {
  const { objects, diagnostics } = await checkApp(resolve(dir));
  const ok = diagnostics.every(({ severity }) => severity === "warning" && !strict);
  if (!ok) process.exitCode = 1;
  if (json) {
    process.stdout.write(`${JSON.stringify({ ok, diagnostics }, null, 2)}\n`);
    return;
  }
  printDiagnostics(diagnostics, process.stdout);
  process.stdout.write(
    `${objects > 0 ? `${counted(objects, "object")}, ` : ""}${summarise(diagnostics)}.\n`,
  );
}

export function checkCommand(): Command {
  return new Command("check")
    .description("report the problems in an app's files, without opening its database")
    .argument("[dir]", "the app's folder", ".")
    .option("--json", "print the diagnostics as JSON")
    .option("--strict", "fail on warnings too")
    .action(check);
}
