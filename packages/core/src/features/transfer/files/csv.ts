import { pipeline, Readable } from "node:stream";
import { LimitError, type Limits, msg, quote, type Text } from "@plinth/types";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { DELIMITERS, unreadable } from "../options.ts";
import { type Entry, type ImportFile, RECORD_LIMIT } from "./import-file.ts";

const MOST_TITLE_LINES = 30;
const ROWS_AT_ONCE = 500;
const CHARACTERS_AT_ONCE = 1_000_000;

interface Header {
  /** How many lines and characters stand above it. */
  readonly line: number;
  readonly offset: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
  readonly known: number;
}

/** A quote inside a bare cell, as in `5" disk`, is text. Rows are counted here, so the parser keeps them all. */
const DIALECT = {
  relax_column_count: true,
  relax_quotes: true,
  record_delimiter: ["\r\n", "\n", "\r"],
};

/** Old programs end a file with Ctrl-Z. */
function isBlank(cell: string): boolean {
  return cell.trim() === "" || cell === "\x1a";
}

/** The line and delimiter that give the most headings which name a field. */
function findHeader(
  head: string,
  isKnown: (heading: string) => boolean,
  delimiters: readonly string[],
): Header | undefined {
  let best: Header | undefined;
  for (const [line, { 0: text, index: offset }] of [...head.matchAll(/[^\r\n]*(?:\r\n|\n|\r|$)/g)]
    .slice(0, MOST_TITLE_LINES)
    .entries()) {
    for (const delimiter of text.trim() === "" ? [] : delimiters) {
      let cells: string[];
      try {
        [cells = []] = parseAll(head.slice(offset), { ...DIALECT, delimiter, to: 1 });
      } catch {
        continue;
      }
      const known = [...new Set(cells)].filter(isKnown).length;
      const isWider =
        known === best?.known && line === best.line && cells.length > best.cells.length;
      if (!best || known > best.known || isWider) best = { line, offset, delimiter, cells, known };
    }
  }
  return best;
}

async function* after(text: AsyncIterable<string>, offset: number): AsyncGenerator<string> {
  let toSkip = offset;
  for await (const piece of text) {
    if (toSkip < piece.length) yield piece.slice(Math.max(0, toSkip));
    toSkip -= piece.length;
  }
}

function entryFrom(row: number, headings: readonly string[], cells: string[]): Entry {
  const isTooLong = cells.length > headings.length && !cells.slice(headings.length).every(isBlank);
  const isTooShort = cells.length < headings.length && !headings.slice(cells.length).every(isBlank);
  if (!isTooLong && !isTooShort) return { row, headings, cells };
  const mend = isTooLong
    ? msg`Put quotes around a cell that holds the delimiter.`
    : msg`Fill it up with empty cells, or look whether the file is cut short.`;
  return {
    row,
    headings,
    cells,
    fault: msg`The row has ${cells.length} cells, and the header has ${headings.length}. ${mend}`,
  };
}

/** The lenient parser takes a quote that was never closed as text, with all the rows up to the next quote. */
function hasSwallowedRows(cells: readonly string[], raw: string, dialect: Options): boolean {
  if (!cells.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell))) return false;
  try {
    parseAll(raw, { ...dialect, relax_quotes: false });
    return false;
  } catch {
    return true;
  }
}

function unclosedQuote(row: number, hint?: Text): Error {
  const reason = msg`A quote in row ${row} is not closed, or the row is too long. Close it, and double each quote inside a cell.`;
  return unreadable(hint ? msg`${reason} ${hint}` : reason);
}

async function* entriesIn(
  text: AsyncIterable<string>,
  header: Header,
  limits: Limits,
): AsyncGenerator<Entry[]> {
  const { delimiter, offset, cells: given } = header;
  // A file that has a space after each delimiter shows that in its header.
  const ltrim = given.length > 1 && given.slice(1).every((cell) => cell.startsWith(" "));
  const dialect = { ...DIALECT, delimiter, ltrim };
  const parser = pipeline(
    Readable.from(after(text, offset)),
    parse({
      ...dialect,
      raw: true,
      max_record_size: limits.body_bytes,
      // That size leaves delimiters out. From this cell on they are text, and so they count.
      ignore_last_delimiters: limits.body_keys + 1,
    }),
    () => {},
  );

  let [row, batch, headings]: [number, Entry[], string[]?] = [header.line, []];
  let characters = 0;
  // Files that were joined repeat their header.
  const isHeader = (cells: string[]): boolean =>
    cells.length > 1 &&
    cells.every((cell, at) => cell.replace("\ufeff", "").trim() === headings?.[at]);
  try {
    for await (const { record: cells, raw } of parser as AsyncIterable<{
      record: string[];
      raw: string;
    }>) {
      row++;
      characters += raw.length;
      if (cells.length > limits.body_keys)
        throw new LimitError(msg`Row ${row} has too many cells.`, "body_keys", limits);
      if (hasSwallowedRows(cells, raw, dialect)) throw unclosedQuote(row);
      if (!headings) headings = cells.map((cell) => cell.trim());
      else if (!cells.every(isBlank) && !isHeader(cells))
        batch.push(entryFrom(row, headings, cells));
      if (batch.length < ROWS_AT_ONCE && characters < CHARACTERS_AT_ONCE) continue;
      yield batch;
      [batch, characters] = [[], 0];
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const hint = error.code === "CSV_MAX_RECORD_SIZE" ? RECORD_LIMIT : undefined;
    throw unclosedQuote(header.line + Number(error.records) + 1, hint);
  }
  yield batch;
}

export function openCsv(
  head: string,
  isKnown: (heading: string) => boolean,
  named: string | undefined,
  limits: Limits,
): ImportFile {
  // Excel's own way to name the delimiter.
  const [hint = "", hinted] = /^"?sep=(.)"?[\r\n]/i.exec(head) ?? [];
  const delimiter = named ?? hinted;
  const header = findHeader(
    head,
    isKnown,
    delimiter === undefined ? [...DELIMITERS.values()] : [delimiter],
  );
  if (!header?.known) {
    const start =
      head
        .slice(hint.length)
        .trim()
        .split(/[\r\n]/, 1)[0] ?? "";
    throw unreadable(
      msg`The file has no header that names a field; it starts with ${quote(start)}. Put the fields' names or labels above the rows.`,
    );
  }

  const title = head
    .slice(hint.length, header.offset)
    .split(/[\r\n]+/)
    .filter((line) => /[\p{L}\p{N}]/u.test(line));
  const isTable = (line: string): boolean =>
    line.split(header.delimiter).filter((cell) => !isBlank(cell)).length >=
    Math.max(3, header.cells.length);
  if (title.filter(isTable).length > 1)
    throw unreadable(
      msg`There seem to be records above the header, which is in row ${header.line + 1}. Move it to the top.`,
    );
  return {
    format: "csv",
    delimiter: header.delimiter,
    headings: header.cells.map((cell) => cell.trim().replace(/^"(.*)"$/s, "$1")),
    notes:
      title.length > 0
        ? [
            msg`What stands above the header in row ${header.line + 1} was skipped: ${quote(title.join(" "))}.`,
          ]
        : [],
    entries: (text) => entriesIn(text, header, limits),
  };
}
