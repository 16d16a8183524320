import { createWriteStream, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { loadTransfer } from "@plinth/core";
import { codeOf, PlinthError, reasonOf, SetupError } from "@plinth/types";
import { Command } from "commander";
import { counted, ProgressLine } from "../output.ts";
import { onRecords, type RecordsOptions, withRecords } from "../records.ts";

interface ExportFlags extends RecordsOptions {
  readonly output?: string;
  readonly format?: string;
  readonly filter?: string;
  readonly fields?: string;
  readonly sort?: string;
}

function readFilter(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    throw new SetupError(`--filter takes JSON, as in --filter '{"status": "open"}'.`);
  }
}

/** A file that is there is replaced only by a whole one. */
async function writeWhole(path: string, data: AsyncIterable<string | Uint8Array>): Promise<void> {
  const isDevice = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
  const draft = isDevice ? path : `${path}.${process.pid}.tmp`;
  try {
    await pipeline(data, createWriteStream(draft, { flush: !isDevice, mode: 0o600 }));
    if (!isDevice) await rename(draft, path);
  } catch (error) {
    if (!isDevice) await rm(draft, { force: true });
    throw error instanceof PlinthError
      ? error
      : new SetupError(
          `Cannot write ${path} (${codeOf(error) ?? reasonOf(error)}). Check its folder and the disk.`,
        );
  }
}

function exportFile(name: string, flags: ExportFlags): Promise<void> {
  const { output, fields, sort } = flags;
  const format =
    flags.format ?? /\.(jsonl?|xlsx)$/i.exec(output?.replace(/\.ndjson$/i, ".jsonl") ?? "")?.[1];
  const filters = readFilter(flags.filter);
  if (format?.toLowerCase() === "xlsx" && output === undefined && process.stdout.isTTY)
    throw new SetupError("A workbook cannot be shown in a terminal. Name a file with --output.");

  return withRecords(name, flags, async (session, object) => {
    const { pieces } = await (await loadTransfer()).exportRecords(session, object, {
      format,
      filters,
      fields,
      sort,
    });
    const progress = new ProgressLine();
    let count = 0;
    async function* data(): AsyncGenerator<string | Uint8Array> {
      for await (const piece of pieces) {
        count += piece.records;
        if (output !== undefined || !process.stdout.isTTY)
          progress.show(`Exporting… ${counted(count, "record")}`);
        yield piece.data;
      }
    }
    // A reader such as `head` may have had enough.
    const piped = (): Promise<void> =>
      pipeline(data(), process.stdout, { end: false }).catch((error) =>
        codeOf(error) === "EPIPE" ? undefined : Promise.reject(error),
      );
    await (output === undefined ? piped() : writeWhole(output, data())).finally(() =>
      progress.clear(),
    );
    if (output !== undefined)
      process.stderr.write(`Wrote ${counted(count, "record")} to ${output}.\n`);
  });
}

export function exportCommand(): Command {
  return onRecords(
    new Command("export").description(
      "write an object's records as CSV, JSON, JSON Lines or a workbook",
    ),
  )
    .option("-o, --output <file>", "where to write them (default: standard output)")
    .option("--format <format>", "csv, json, jsonl or xlsx (default: by the file's name, or csv)")
    .option("--filter <json>", "only the records that match")
    .option("--fields <names>", "only these fields, such as name,account.code")
    .option("--sort <names>", "such as -due,name (default: by id)")
    .action(exportFile);
}
