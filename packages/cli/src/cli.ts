import { shareEnvFile } from "@plinth/runtime/internal";
import { LoadError } from "@plinth/schema";
import { codeOf, reasonOf } from "@plinth/types";
import { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { backupCommand } from "./commands/backup.ts";
import { checkCommand } from "./commands/check.ts";
import { copyCommand } from "./commands/copy.ts";
import { devCommand } from "./commands/dev.ts";
import { eventsCommand } from "./commands/events.ts";
import { explainCommand } from "./commands/explain.ts";
import { exportCommand } from "./commands/export.ts";
import { i18nCommand } from "./commands/i18n.ts";
import { importCommand } from "./commands/import.ts";
import { inferCommand } from "./commands/infer.ts";
import { initCommand } from "./commands/init.ts";
import { jobsCommand } from "./commands/jobs.ts";
import { migrateCommand } from "./commands/migrate.ts";
import { restoreCommand } from "./commands/restore.ts";
import { startCommand } from "./commands/start.ts";
import { typesCommand } from "./commands/types.ts";
import { userCommand } from "./commands/user.ts";
import { printDiagnostics, printFailure, summarise } from "./output.ts";

/** Runs the CLI as the whole of this process. */
export function main(): Promise<void> {
  shareEnvFile();
  // A reader such as `head` may have had enough.
  process.stdout.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") throw error;
  });
  return runCli(process.argv.slice(2));
}

export async function runCli(args: readonly string[]): Promise<void> {
  const program = new Command("plinth")
    .description("Serves a folder of *.object.yml files as a backend.")
    .version(manifest.version)
    .addCommand(initCommand())
    .addCommand(inferCommand())
    .addCommand(devCommand())
    .addCommand(startCommand())
    .addCommand(checkCommand())
    .addCommand(typesCommand())
    .addCommand(migrateCommand())
    .addCommand(importCommand())
    .addCommand(exportCommand())
    .addCommand(copyCommand())
    .addCommand(backupCommand())
    .addCommand(restoreCommand())
    .addCommand(explainCommand())
    .addCommand(i18nCommand())
    .addCommand(userCommand())
    .addCommand(eventsCommand())
    .addCommand(jobsCommand());
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = 1;
    if (!(error instanceof LoadError)) return printFailure(reasonOf(error));
    printDiagnostics(
      error.diagnostics.filter(({ code }) => code !== "not_applied"),
      process.stderr,
    );
    printFailure(`The app cannot be loaded: ${summarise(error.diagnostics)}.`);
  }
}
