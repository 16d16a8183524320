import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { load, stateFolderOf } from "@plinth/runtime/internal";
import { SetupError } from "@plinth/types";
import { Command } from "commander";
import { DEFAULT_OUTPUT, staleTypes, writeEditorFiles, writeTypes } from "../generated.ts";
import { counted } from "../output.ts";

interface TypesOptions {
  readonly source?: string;
  readonly output?: string;
  readonly check?: boolean;
}

async function types(
  given: string | undefined,
  { source, output: chosen, check }: TypesOptions,
): Promise<void> {
  if (given !== undefined && source !== undefined)
    throw new SetupError("The app's folder is given twice. Keep --source, or the argument.");
  const dir = source ?? given ?? ".";
  const app = await load({ dir: resolve(dir), mayLackVariables: true });
  const output = chosen ?? join(dir, DEFAULT_OUTPUT);
  if (!check) {
    const written = writeTypes(app, output);
    if (existsSync(stateFolderOf(dir)) || existsSync(join(dir, "tsconfig.json")))
      writeEditorFiles(dir);
    process.stdout.write(
      written > 0
        ? `Updated ${counted(written, "file")} in ${output}.\n`
        : `The types in ${output} are up to date.\n`,
    );
    return;
  }
  const stale = [...staleTypes(app, output).keys()];
  if (stale.length > 0)
    throw new SetupError(
      `These files are out of date. Run \`plinth types\`.\n  ${stale.join("\n  ")}`,
    );
  process.stdout.write(`The types in ${output} are up to date.\n`);
}

export function typesCommand(): Command {
  return new Command("types")
    .alias("generate")
    .description("write TypeScript types for an app's objects")
    .argument("[dir]", "the app's folder (default: the current one)")
    .option("-s, --source <dir>", "the app's folder")
    .option("-o, --output <dir>", `where to write them (default: ${DEFAULT_OUTPUT} in the app)`)
    .option("--check", "write nothing, and fail if they are out of date")
    .action(types);
}
