import { LimitError, type Limits, msg, quote, type Text } from "@plinth/types";
import { DELIMITERS, unreadable } from "../options.ts";
import { type CsvRecord, recordReader } from "./csv-records.ts";
import { Footer } from "./footer.ts";
import { guessDialect } from "./guess-dialect.ts";
import { type Entry, RECORD_LIMIT, ROWS_AT_ONCE, type TextFile } from "./import-file.ts";

const MOST_TITLE_LINES = 30;
const CHARACTERS_AT_ONCE = 1_000_000;
const MOST_BYTES_PER_CHARACTER = 3;

interface Header {
  /** How many lines and characters stand above it. */
  readonly line: number;
  readonly offset: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
  readonly known: number;
}

interface SizedRecord {
  readonly row: number;
  readonly cells: string[];
  readonly characters: number;
}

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
      const { cells, cutShort } = recordReader({ delimiter })(head, offset);
      if (cutShort === "quoted") continue;
      const known = [...new Set(cells)].filter(isKnown).length;
      const isWider =
        known === best?.known && line === best.line && cells.length > best.cells.length;
      if (!best || known > best.known || isWider) best = { line, offset, delimiter, cells, known };
    }
  }
  return best;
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

/** A quote that was never closed is taken as text, with all the rows up to the next quote. */
function hasSwallowedRows({ cells, hasStrayQuote }: CsvRecord): boolean {
  return hasStrayQuote && cells.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell));
}

/** `length` is what the record takes up in the file, with its quotes, delimiters and spaces. */
function isTooLarge(cells: readonly string[], length: number, { body_bytes }: Limits): boolean {
  if (length * MOST_BYTES_PER_CHARACTER <= body_bytes) return false;
  let before = 0;
  for (const cell of cells) {
    if (before + Buffer.byteLength(cell) - 1 > body_bytes) return true;
    before += cell.length;
  }
  return length > MOST_BYTES_PER_CHARACTER * (body_bytes + cells.length);
}

function unclosedQuote(row: number, hint?: Text): Error {
  const reason = msg`A quote in row ${row} is not closed, or the row is too long. Close it, and double each quote inside a cell.`;
  return unreadable(hint ? msg`${reason} ${hint}` : reason);
}

/** A backslash before a quote is text in CSV, so it counts as an escape only in a record whose quotes do not add up. */
function refuseEscapes({ hasStrayQuote, cutShort }: CsvRecord, written: string, row: number): void {
  if ((hasStrayQuote || cutShort === "quoted") && written.includes('\\"'))
    throw unreadable(
      msg`Row ${row} escapes a quote with a backslash, as in ${quote('\\"')}. CSV doubles it instead, so replace each with ${quote('""')}.`,
    );
}

/** The records from the header on, as each piece of the text completes them. */
async function* recordsIn(
  pieces: AsyncIterable<string>,
  { delimiter, offset, line, cells: headings }: Header,
  limits: Limits,
): AsyncGenerator<Iterable<SizedRecord>> {
  // A file that has a space after each delimiter shows that in its header.
  const skipsSpaces =
    headings.length > 1 && headings.slice(1).every((cell) => cell.startsWith(" "));
  const read = recordReader({ delimiter, skipsSpaces, mostCells: limits.body_keys + 1 });
  let [text, start, row] = ["", offset, line + 1];

  function* complete(isAll: boolean): Generator<SizedRecord> {
    while (start < text.length) {
      const record = read(text, start);
      const { cells, end, cutShort } = record;
      if (isTooLarge(cells, end - start, limits)) throw unclosedQuote(row, RECORD_LIMIT);
      if (cutShort && !isAll) break;
      refuseEscapes(record, text.slice(start, end), row);
      if (cutShort === "quoted") throw unclosedQuote(row);
      if (cells.length > limits.body_keys)
        throw new LimitError(msg`Row ${row} has too many cells.`, "body_keys", limits);
      if (hasSwallowedRows(record)) throw unclosedQuote(row);
      yield { row: row++, cells, characters: end - start };
      start = end;
    }
    [text, start] = [text.slice(start), Math.max(0, start - text.length)];
  }

  let unfinished = 0;
  for await (const piece of pieces) {
    text += piece;
    // A long record is read from its start each time, so that waits until there is twice as much.
    if (text.length < 2 * unfinished) continue;
    yield complete(false);
    unfinished = text.length;
  }
  yield complete(true);
}

async function* entriesIn(
  text: AsyncIterable<string>,
  header: Header,
  limits: Limits,
  onFooter: (note: Text) => void,
): AsyncGenerator<Entry[]> {
  const footer = new Footer(header.line + 1);
  let [batch, size, headings]: [Entry[], number, string[]?] = [[], 0];
  // Files that were joined repeat their header.
  const isHeader = (cells: string[]): boolean =>
    cells.length > 1 &&
    cells.every((cell, at) => cell.replace("\ufeff", "").trim() === headings?.[at]);
  for await (const records of recordsIn(text, header, limits)) {
    for (const { row, cells, characters } of records) {
      size += characters;
      if (!headings) headings = cells.map((cell) => cell.trim());
      else if (!cells.every(isBlank) && !isHeader(cells))
        batch.push(...footer.pass(entryFrom(row, headings, cells)));
      if (batch.length < ROWS_AT_ONCE && size < CHARACTERS_AT_ONCE) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  const { note } = footer;
  if (note) onFooter(note);
  yield batch;
}

export function openCsv(
  head: string,
  isKnown: ((heading: string) => boolean) | undefined,
  named: string | undefined,
  limits: Limits,
): TextFile {
  // Excel's own way to name the delimiter.
  const [hint = "", hinted] = /^"?sep=(.)"?[\r\n]/i.exec(head) ?? [];
  const delimiter = named ?? hinted;
  const delimiters = delimiter === undefined ? [...DELIMITERS.values()] : [delimiter];
  const search = isKnown
    ? { isKnown, delimiters }
    : guessDialect(head.slice(hint.length), delimiters);
  const header = findHeader(head, search.isKnown, search.delimiters);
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
  const above =
    title.length > 0
      ? [
          msg`What stands above the header in row ${header.line + 1} was skipped: ${quote(title.join(" "))}.`,
        ]
      : [];
  let below: Text[] = [];
  return {
    format: "csv",
    delimiter: header.delimiter,
    headings: header.cells.map((cell) => cell.trim().replace(/^"(.*)"$/s, "$1")),
    get notes() {
      return [...above, ...below];
    },
    entries: (text) =>
      entriesIn(text, header, limits, (note) => {
        below = [note];
      }),
  };
}
