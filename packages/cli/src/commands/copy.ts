import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { loadTransfer } from "@plinth/core";
import { defaultDriverOf, driverFor } from "@plinth/runtime/internal";
import { INTERNAL_PREFIX, SetupError } from "@plinth/types";
import { Command } from "commander";
import { counted, ProgressLine, table } from "../output.ts";
import { countingOn } from "../progress.ts";

async function copy(dir: string | undefined, urls: { from?: string; to: string }): Promise<void> {
  const base = process.cwd();
  const from =
    urls.from === undefined ? defaultDriverOf(resolve(dir ?? ".")) : driverFor(urls.from, base);
  const to = driverFor(urls.to, base);
  if (![from, to].every(({ capabilities }) => capabilities.persistent))
    throw new SetupError(
      "A store in memory ends with its process, so there is nothing to copy from it or to it.",
    );
  if (from.description === to.description)
    throw new SetupError(`--from and --to are both ${to.description}. Give --to a new store.`);
  if (from.path !== undefined && !existsSync(from.path))
    throw new SetupError(`There is no ${from.path}. Check --from.`);

  const progress = new ProgressLine();
  try {
    await from.connect();
    const copied = await (await loadTransfer()).copyStore(
      from,
      to,
      countingOn(progress, "Copying"),
    );
    const rows = [...copied.values()].reduce((sum, count) => sum + count, 0);
    progress.clear();
    const shown = [...copied].filter(
      ([name, count]) => count > 0 && !name.startsWith(INTERNAL_PREFIX),
    );
    const lines = table(shown.map(([name, count]) => [`  ${name}`, String(count)]));
    process.stdout.write(
      `${[...lines, `Copied ${counted(rows, "row")} to ${to.description}, and read them back. Uploaded files and keys are not in the database, and stay where they are.`].join("\n")}\n`,
    );
  } finally {
    progress.clear();
    await Promise.all([from.close(), to.close()]);
  }
}

export function copyCommand(): Command {
  return new Command("copy")
    .description("copy all of an app's data and accounts into an empty store")
    .argument(
      "[dir]",
      "the app whose database is copied if there is no --from (default: the current folder)",
    )
    .option("--from <url>", "the store to copy")
    .requiredOption("--to <url>", "an empty store: sqlite:path, postgres://… or fs:dir")
    .action(copy);
}
