import { open } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";
import { loadTransfer, Spool } from "@plinth/core";
import { codeOf, reasonOf, SetupError } from "@plinth/types";
import { Command } from "commander";
import { counted, ProgressLine } from "../output.ts";
import { onRecords, type RecordsOptions, withRecords } from "../records.ts";

interface ImportFlags extends RecordsOptions {
  readonly format?: string;
  readonly dryRun?: boolean;
  readonly automations?: boolean;
  readonly upsertOn?: string;
  readonly ignore?: string[];
  readonly map?: string[];
  readonly null?: string[];
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly decimal?: string;
  readonly dateOrder?: string;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A pipe cannot be read twice, so it is spooled. */
async function openFile(path: string): Promise<Spool> {
  if (path === "-") return Spool.of(process.stdin);
  const file = await open(path).catch((error) =>
    Promise.reject(
      new SetupError(`Cannot read ${path} (${codeOf(error) ?? reasonOf(error)}). Check the path.`),
    ),
  );
  const stats = await file.stat();
  if (stats.isDirectory())
    throw new SetupError(`${path} is a folder. Give a CSV, JSON or JSON Lines file.`);
  return stats.isFile() ? new Spool(file, stats.size) : Spool.of(file.createReadStream());
}

async function importFile(name: string, path: string, flags: ImportFlags): Promise<void> {
  // If a collection meets the first batch of rows alive, V8 takes all rows for long-lived, and memory grows by a third.
  setFlagsFromString("--no-allocation-site-pretenuring");
  const { importRecords, InvalidRowsError, readImportOptions } = await loadTransfer();
  const { format, dryRun, upsertOn, ignore, encoding, delimiter, decimal, dateOrder } = flags;
  const options = readImportOptions({
    format,
    ignore,
    encoding,
    delimiter,
    decimal,
    map: flags.map,
    null: flags.null,
    sheet: flags.sheet,
    automations: flags.automations,
    dry_run: dryRun,
    upsert_on: upsertOn,
    date_order: dateOrder,
  });
  const file = await openFile(path);

  await withRecords(name, flags, async (session, object) => {
    const progress = new ProgressLine();
    const importing = importRecords(session, object, file, options, (stage, share) =>
      progress.show(
        `${stage === "reading" ? "Reading" : "Importing"}… ${Math.floor(share * 100)}%`,
      ),
    );
    const {
      created,
      updated,
      notes,
      _warnings = [],
    } = await importing
      .finally(() => progress.clear())
      .catch((error) => {
        if (!(error instanceof InvalidRowsError)) throw error;
        process.stderr.write(`${error.lines().join("\n")}\n`);
        throw new SetupError(
          `Nothing was imported: ${path} has ${counted(error.problems.length, "problem")}${error.isCutShort ? ", and maybe more" : ""}.`,
        );
      });

    const work = `${counted(created, "record")}${upsertOn ? ` and ${dryRun ? "update" : "updated"} ${updated}` : ""} in ${name}`;
    const outcome = dryRun ? `This would create ${work}. Nothing was changed.` : `Created ${work}.`;
    process.stdout.write(
      `${[...notes, ..._warnings.map(({ row, message }) => `Row ${row}: ${message}`), outcome].join("\n")}\n`,
    );
  }).finally(() => file.close());
}

export function importCommand(): Command {
  return onRecords(
    new Command("import").description(
      "create records from a CSV, JSON or JSON Lines file or a workbook, all or none",
    ),
  )
    .argument("<file>", "the file, or - for standard input")
    .option("--dry-run", "check everything, and change nothing")
    .option(
      "--upsert-on <fields>",
      "update the records that have the same values in these unique fields",
    )
    .option("--automations", "fire automations for these records, and do not only set their timers")
    .option(
      "--ignore <columns>",
      "leave out these columns, by heading or by position, as in #1",
      collect,
    )
    .option("--map <heading=field>", "read a column into this field (repeatable)", collect)
    .option("--null <word>", "a word that stands for no value (repeatable)", collect)
    .option("--format <format>", "csv, json, jsonl or xlsx (default: what the file looks like)")
    .option("--sheet <name>", "the sheet to read, of a workbook that has several")
    .option("--encoding <name>", "such as windows-1250 or gbk, where the file does not show it")
    .option("--delimiter <name>", "comma, semicolon, tab or pipe")
    .option("--decimal <mark>", "point or comma, where a number such as 1,234 could have either")
    .option("--date-order <order>", "dmy, mdy or ymd, where a date such as 03/04/2026 could be two")
    .action(importFile);
}
