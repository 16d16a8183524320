import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { DB_FLAG } from "../app.ts";
import type { InferFlags } from "../infer/index.ts";

async function run(sources: string[], flags: InferFlags): Promise<void> {
  // As in an import, memory would otherwise grow by a third.
  setFlagsFromString("--no-allocation-site-pretenuring");
  const { infer } = await import("../infer/index.ts");
  process.stdout.write(await infer(sources, flags));
}

export function inferCommand(): Command {
  return new Command("infer")
    .description("write object files for existing data, and import it")
    .argument(
      "<sources...>",
      "CSV, JSON or JSON Lines files, workbooks, folders of these, SQLite files, or postgres:// or mysql:// URLs",
    )
    .option("--dir <dir>", "the app's folder, which need not exist yet", ".")
    .option(...DB_FLAG)
    .option("--project <id>", "with tenancy, the project that gets the records")
    .option("--no-data", "only write the object files")
    .option(
      "--null <word>",
      "a word that stands for an unset value; may be repeated",
      (word, words: string[] = []) => [...words, word],
    )
    .option("--encoding <name>", "such as windows-1250 or gbk, where a file does not show it")
    .option("--delimiter <name>", "comma, semicolon, tab or pipe")
    .option("--decimal <mark>", "point or comma, where a number such as 1,234 could have either")
    .option("--date-order <order>", "dmy, mdy or ymd, where a date such as 03/04/2026 could be two")
    .action(run);
}
