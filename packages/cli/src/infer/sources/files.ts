import { readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, extname, join } from "node:path";
import { Spool } from "@plinth/core";
import {
  type Entry,
  EXPORT_MARKS,
  type ImportFile,
  type ImportOptions,
  openFile,
  sheetsIn,
  unguard,
} from "@plinth/core/transfer";
import { type Json, type Limits, PlinthError, render, SetupError } from "@plinth/types";
import { listsIn } from "./json-lists.ts";
import { OddRows } from "./odd-rows.ts";
import type { Source, SourceRow, Table } from "./table.ts";

const DATA_FILE = /\.(csv|tsv|json|jsonl|ndjson|xlsx)$/i;

/** The files of a folder, without hidden ones and the locks that Excel leaves. */
export function filesIn(folder: string): { paths: string[]; others: string[] } {
  const names = readdirSync(folder)
    .filter((name) => !/^(\.|~\$)/.test(name))
    .sort();
  const pathsOf = (isData: boolean): string[] =>
    names.filter((name) => DATA_FILE.test(name) === isData).map((name) => join(folder, name));
  return { paths: pathsOf(true), others: pathsOf(false) };
}

/** A heading may be empty, or stand twice. */
function distinct(headings: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const [at, heading] of headings.entries()) {
    const given = heading.trim() || `Column ${at + 1}`;
    let name = given;
    for (let count = 2; taken.has(name); count++) name = `${given} ${count}`;
    taken.add(name);
  }
  return [...taken];
}

/** A sheet's numbers become text too, in the spelling that keeps their leading zeros. */
function textIn({ headings, cells, spellings }: Entry, at: number): string | null {
  const [cell = null, shown] = [cells[at], spellings?.get(headings[at] ?? "")];
  const text = shown && /^0\d/.test(shown) ? shown : String(cell ?? "");
  return text.trim() === "" ? null : text;
}

/** Says which file a refusal is about. */
function about(origin: string, error: unknown): unknown {
  return error instanceof PlinthError ? new SetupError(`${origin}: ${error.message}`) : error;
}

function tableOf(name: string, origin: string, file: ImportFile, nulls: readonly string[]): Table {
  const isJson = file.format === "json";
  const headings = distinct(file.headings ?? []);
  const isExport = EXPORT_MARKS.every((each) => headings.includes(each));
  // A sheet has no need to guard text against being a formula, so there only our own export does.
  const unguarded = (text: string | null): Json =>
    text === null || (file.isSheet && !isExport) ? text : unguard(text, isExport);
  const odd = isJson || isExport ? undefined : new OddRows(headings);

  function rowOf(entry: Entry): SourceRow {
    if (entry.fault) throw new SetupError(`Row ${entry.row}: ${render(entry.fault)}`);
    const cells = new Map<string, Json>();
    for (const [at, heading] of (isJson ? entry.headings : headings).entries()) {
      const cell = isJson ? (entry.cells[at] ?? null) : unguarded(textIn(entry, at));
      cells.set(heading, typeof cell === "string" && nulls.includes(cell.trim()) ? null : cell);
    }
    return { number: entry.row, cells };
  }

  return {
    name,
    origin,
    isJson,
    hasDecimalPoint:
      file.delimiter === undefined || (file.delimiter === "," && headings.length > 1),
    headings,
    notes: () => [...file.notes.map((note) => render(note)), ...(odd?.notes ?? [])],
    async *rows() {
      try {
        for await (const batch of file.entries()) {
          const rows = batch.map(rowOf);
          odd?.look(rows);
          yield rows;
        }
        odd?.finish();
      } catch (error) {
        throw about(origin, error);
      }
    },
  };
}

/** One table, or one for each sheet of a workbook. */
export async function openDataFile(
  path: string,
  options: ImportOptions,
  nulls: readonly string[],
  limits: Limits,
): Promise<Source> {
  const handle = await open(path);
  const content = new Spool(handle, (await handle.stat()).size);
  try {
    const tables: Table[] = [];
    for (const sheet of (await sheetsIn(content, limits)) ?? [undefined]) {
      const file = await openFile(content, undefined, { ...options, sheet }, limits);
      const isNamed = sheet !== undefined && !/^(sheet|tabelle|feuil|hoja|工作表) ?1$/i.test(sheet);
      const name = isNamed ? sheet : basename(path, extname(path));
      tables.push(tableOf(name, sheet ? `${path}, sheet ${sheet}` : path, file, nulls));
    }
    const [first] = tables;
    const { buffer: start } = await handle.read(Buffer.alloc(64), 0, 64, 0);
    const isOneObject =
      first?.isJson && /\.(geo)?json$/i.test(path) && /^[^[{]*\{/.test(start.toString());
    const lists = isOneObject ? await listsIn(first, nulls) : undefined;
    return { tables, leftBehind: [], ...lists, close: () => content.close() };
  } catch (error) {
    await content.close();
    throw error instanceof SetupError && error.message.startsWith(path)
      ? error
      : about(path, error);
  }
}
