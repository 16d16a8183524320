import {
  checkJsonSize,
  isPlainObject,
  type Json,
  type Limits,
  msg,
  quote,
  reasonOf,
  type Values,
} from "@plinth/types";
import { unreadable } from "../options.ts";
import {
  type Entry,
  type Headings,
  RECORD_LIMIT,
  ROWS_AT_ONCE,
  type TextFile,
} from "./import-file.ts";

/** The keys under which an API's answer, or a seed file, holds its records. */
const WRAPPERS = ["items", "records", "data", "rows", "results"];

/** Cuts the text of each record out of a list, or out of values that follow each other, so that only one is parsed at a time. */
class Splitter {
  #rest = "";
  #position = 0;
  #depth = 0;
  #isInString = false;
  #isInList = false;

  /** How much of an unfinished record it holds. */
  get held(): number {
    return this.#rest.length;
  }

  get isFinished(): boolean {
    return this.#depth === 0 && !this.#isInList;
  }

  /** Gives the records that this piece completes, up to the first sign that can be no part of one. */
  push(piece: string): { records: string[]; stray?: string } {
    const text = this.#rest + piece;
    const records: string[] = [];
    let [start, at] = [0, this.#position];
    for (; at < text.length; at++) {
      const sign = text[at] as string;
      if (this.#isInString) {
        if (sign === "\\") at++;
        else if (sign === '"') this.#isInString = false;
      } else if (this.#depth > 0) {
        if (sign === '"') this.#isInString = true;
        else if (sign === "{") this.#depth++;
        else if (sign === "}" && --this.#depth === 0) records.push(text.slice(start, at + 1));
      } else if (sign === "{") {
        [this.#depth, start] = [1, at];
      } else if (sign === (this.#isInList ? "]" : "[")) {
        this.#isInList = !this.#isInList;
      } else if (!/[\s,]/.test(sign) && sign !== "\x1e") {
        return { records, stray: text.slice(at, at + 30).split(/[\r\n]/, 1)[0] };
      }
    }
    this.#rest = this.#depth > 0 ? text.slice(start) : "";
    this.#position = this.#depth > 0 ? at - start : 0;
    return { records };
  }
}

/** What parsing would change without a word: a whole number that is too long, a key that stands twice, a number's spelling. */
function findLosses(text: string): Pick<Entry, "fault" | "spellings"> {
  const keys: Set<string>[] = [];
  const spellings = new Map<string, string>();
  let key = "";
  for (const [token, colon] of text.matchAll(
    /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}]|-?\d[\d.eE+-]*/g,
  )) {
    if (token === "{") keys.push(new Set());
    else if (token === "}") keys.pop();
    else if (colon) {
      key = token.slice(1, -colon.length - 1);
      if (keys.at(-1)?.has(key)) return { fault: msg`${quote(key)} is given twice. Keep one.` };
      keys.at(-1)?.add(key);
    } else if (!token.startsWith('"') && String(Number(token)) !== token) {
      if (/^-?\d+$/.test(token) && !isExactly(token))
        return {
          fault: msg`The number ${quote(token)} has too many digits to keep. Put it in quotes, for a text field.`,
        };
      if (keys.length === 1) spellings.set(JSON.parse(`"${key}"`), token);
    }
  }
  return { spellings };
}

function isExactly(digits: string): boolean {
  return Number.isFinite(Number(digits)) && BigInt(digits) === BigInt(Number(digits));
}

function readEntry(text: string, row: number, limits: Limits): Entry {
  checkJsonSize(text, msg`Row ${row}`, limits);
  let record: Values;
  try {
    record = JSON.parse(text);
  } catch (error) {
    const fault = msg`${msg`The record`} is not valid JSON: ${reasonOf(error).toWellFormed()}.`;
    return { row, headings: [], cells: [], fault };
  }
  return { row, headings: Object.keys(record), cells: Object.values(record), ...findLosses(text) };
}

/** The records in an API's answer. An object with any key of the file's own is a record itself, whatever lists it holds. */
function unwrap(
  { headings, cells, fault }: Entry,
  { isKnown, isIgnored }: Headings,
): Entry[] | undefined {
  const [at, other] = headings.flatMap((key, position) =>
    WRAPPERS.includes(key) && Array.isArray(cells[position]) ? position : [],
  );
  if (fault || at === undefined || other !== undefined) return undefined;
  if (headings.some(isKnown) || isIgnored(headings[at] ?? "")) return undefined;
  return (cells[at] as Json[]).map((record, position) => {
    const row = position + 1;
    return isPlainObject(record)
      ? { row, headings: Object.keys(record), cells: Object.values(record) }
      : { row, headings: [], cells: [], fault: msg`A record must be a JSON object.` };
  });
}

function tooLong(row: number, limits: Limits): Error {
  const reason = msg`Record ${row} has over ${limits.body_bytes} characters, or a quote or brace in it is not closed. A large file must be a plain list.`;
  return unreadable(msg`${reason} ${RECORD_LIMIT}`);
}

/** A list of records, records on lines of their own, or an object that holds the list. */
export function openJson(headings: Headings, limits: Limits): TextFile {
  async function* entries(text: AsyncIterable<string>): AsyncGenerator<Entry[]> {
    const splitter = new Splitter();
    let rows = 0;
    for await (const piece of text) {
      const { records, stray } = splitter.push(piece);
      const batch: Entry[] = [];
      for (const record of records) {
        const entry = readEntry(record, rows + batch.length + 1, limits);
        for (const each of (entry.row === 1 && unwrap(entry, headings)) || [entry])
          batch.push(each);
        while (batch.length >= ROWS_AT_ONCE) {
          rows += ROWS_AT_ONCE;
          yield batch.splice(0, ROWS_AT_ONCE);
        }
      }
      rows += batch.length;
      if (stray !== undefined)
        throw unreadable(
          msg`After ${rows} records, ${quote(stray)} stands where a JSON object should. A file holds a list of objects, or one on each line.`,
        );
      if (splitter.held > limits.body_bytes) throw tooLong(rows + 1, limits);
      yield batch;
    }
    if (!splitter.isFinished)
      throw unreadable(
        msg`The JSON breaks off after ${rows} records: the file is cut short, or a quote or bracket is not closed.`,
      );
  }
  return { format: "json", notes: [], entries };
}
