import { type Json, type Limits, msg, quote, type Text } from "@plinth/types";
import { placeName } from "../columns.ts";
import { Footer } from "../files/footer.ts";
import { guessHeader } from "../files/guess-header.ts";
import { type Entry, type Headings, type ImportFile, ROWS_AT_ONCE } from "../files/import-file.ts";
import { unreadable } from "../options.ts";
import { lettersOf } from "./columns.ts";
import { rowsOf, type SheetRow } from "./rows.ts";
import type { Sheet, Workbook } from "./workbook.ts";

const MOST_TITLE_ROWS = 30;
const CHARACTERS_AT_ONCE = 1_000_000;

export async function firstRows(
  groups: AsyncIterable<Iterable<SheetRow>>,
  most: number,
): Promise<SheetRow[]> {
  const first: SheetRow[] = [];
  for await (const rows of groups)
    for (const row of rows) if (first.push(row) === most) return first;
  return first;
}

function textsOf({ cells }: SheetRow): string[] {
  return Array.from(cells, (cell) => String(cell?.spelling ?? cell?.value ?? "").trim());
}

/** The first of the rows with the most headings that name a field, or -1. */
function findHeader(rows: readonly string[][], { isKnown }: Headings): number {
  const known = rows.map(
    (texts) => [...new Set(texts)].filter((text) => text && isKnown(text)).length,
  );
  return known.indexOf(Math.max(1, ...known));
}

/** Throws if what stands above the header is more than a title. */
function notesOnTitle(above: readonly string[][], header: readonly string[], row: number): Text[] {
  const title = above.map((texts) => texts.filter(Boolean));
  const width = Math.max(3, header.filter(Boolean).length);
  if (title.filter(({ length }) => length >= width).length > 1)
    throw unreadable(
      msg`There seem to be records above the header, which is in row ${row}. Move it to the top.`,
    );
  if (title.length === 0) return [];
  return [
    msg`What stands above the header in row ${row} was skipped: ${quote(title.flat().join(" "))}.`,
  ];
}

/** An error such as `#N/A` may be named as unset. With no object yet, it is one more value to guess the column by. */
function isTakenAsText(value: string, known: Headings | undefined): boolean {
  return known ? Boolean(known.nullWords?.includes(value)) : value.startsWith("#");
}

function entryFrom({ row, cells }: SheetRow, headings: readonly string[], known?: Headings): Entry {
  const values: Json[] = [];
  let spellings: Map<string, string> | undefined;
  let fault: Text | undefined;
  const isIgnored = (at: number): boolean =>
    [placeName(at), headings[at]].some((name) => name && known?.isIgnored(name));
  for (let at = 0; at < Math.max(headings.length, cells.length); at++) {
    const [cell, heading] = [cells[at], headings[at]];
    if (heading === undefined) {
      if (cell && !isIgnored(at))
        fault ??= msg`Column ${lettersOf(at)} has a value and no heading. Give it one, or remove it.`;
      continue;
    }
    values.push(cell?.value ?? "");
    if (cell?.spelling) spellings = (spellings ?? new Map()).set(heading, cell.spelling);
    if (cell?.fault && !isIgnored(at) && !isTakenAsText(String(cell.value), known))
      fault ??= msg`The cell ${lettersOf(at) + row} ${cell.fault}. Open the workbook in a spreadsheet, mend or clear the cell, and save it.`;
  }
  return { row, headings, cells: values, spellings, fault };
}

/** A sheet as a table under its header. */
export async function openSheet(
  workbook: Workbook,
  sheet: Sheet,
  known: Headings | undefined,
  limits: Limits,
): Promise<ImportFile> {
  const top = await firstRows(rowsOf(workbook, sheet, limits), MOST_TITLE_ROWS);
  const texts = top.map(textsOf);
  const position = known ? findHeader(texts, known) : guessHeader(texts);
  const [header, headings = []] = [top[position], texts[position]];
  if (!header)
    throw unreadable(
      msg`The file has no header that names a field; it starts with ${quote(texts[0]?.join(" ").trim() ?? "")}. Put the fields' names or labels above the rows.`,
    );
  const headerRow = header.row;
  const isRecord = ({ row, cells }: SheetRow): boolean =>
    row > headerRow &&
    (headings.length === 1 || headings.some((heading, at) => heading !== (cells[at]?.value ?? "")));

  let below: Text | undefined;

  async function* entries(onRead?: (share: number) => void): AsyncGenerator<Entry[]> {
    const footer = new Footer(headerRow);
    let [batch, size]: [Entry[], number] = [[], 0];
    for await (const rows of rowsOf(workbook, sheet, limits, onRead)) {
      for (const row of rows) {
        if (isRecord(row)) batch.push(...footer.pass(entryFrom(row, headings, known)));
        size += row.characters + headings.length;
        if (batch.length < ROWS_AT_ONCE && size < CHARACTERS_AT_ONCE) continue;
        yield batch;
        [batch, size] = [[], 0];
      }
    }
    below = footer.note;
    yield batch;
  }
  const above = notesOnTitle(texts.slice(0, position), headings, headerRow);
  return {
    format: "csv",
    isSheet: true,
    headings,
    get notes() {
      return below ? [...above, below] : above;
    },
    entries,
  };
}
