import {
  checkJsonSize,
  isPlainObject,
  type Json,
  type Limits,
  msg,
  quote,
  reasonOf,
  render,
  type Text,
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
import { keyedRecords, listedRecords, type Note, plainRecord } from "./json-shapes.ts";

/** Cuts the text of each record out of a list, or out of values that follow each other, so that only one is parsed at a time. */
class Splitter {
  #rest = "";
  #position = 0;
  #depth = 0;
  #isInString = false;
  #isInList = false;

  /** Whether the file is a list, and not objects that follow each other. */
  hasList = false;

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
        this.hasList = true;
      } else if (!/[\s,]/.test(sign) && sign !== "\x1e") {
        return { records, stray: text.slice(at, at + 30).split(/[\r\n]/, 1)[0] };
      }
    }
    this.#rest = this.#depth > 0 ? text.slice(start) : "";
    this.#position = this.#depth > 0 ? at - start : 0;
    return { records };
  }
}

/** A value of the file, and what parsing it has lost. */
interface Parsed extends Pick<Entry, "fault"> {
  readonly value: Json;
  /** The same value with text for each number that parsing respells, such as `1.10`, if it has any. */
  readonly spelled?: Json;
}

/** What parsing would change without a word: a whole number that is too long, a key that stands twice, a number's spelling. */
function findLosses(text: string): Omit<Parsed, "value"> {
  const keys: Set<string>[] = [];
  let [quoted, end] = ["", 0];
  for (const { 0: token, 1: colon, index } of text.matchAll(
    /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}]|-?\d[\d.eE+-]*/g,
  )) {
    if (token === "{") keys.push(new Set());
    else if (token === "}") keys.pop();
    else if (colon) {
      const key = token.slice(1, -colon.length - 1);
      if (keys.at(-1)?.has(key)) return { fault: msg`${quote(key)} is given twice. Keep one.` };
      keys.at(-1)?.add(key);
    } else if (!token.startsWith('"') && String(Number(token)) !== token) {
      if (/^-?\d+$/.test(token) && !isExactly(token))
        return {
          fault: msg`The number ${quote(token)} has too many digits to keep. Put it in quotes, for a text field.`,
        };
      quoted += `${text.slice(end, index)}"${token}"`;
      end = index + token.length;
    }
  }
  return end === 0 ? {} : { spelled: JSON.parse(quoted + text.slice(end)) };
}

function isExactly(digits: string): boolean {
  return Number.isFinite(Number(digits)) && BigInt(digits) === BigInt(Number(digits));
}

function parseRecord(text: string, row: number, limits: Limits): Parsed {
  checkJsonSize(text, msg`Row ${row}`, limits);
  try {
    return { value: JSON.parse(text), ...findLosses(text) };
  } catch (error) {
    const fault = msg`${msg`The record`} is not valid JSON: ${reasonOf(error).toWellFormed()}.`;
    return { value: {}, fault };
  }
}

const UNHEARD: Note = () => {};

/** The records that the file's first object holds, or else the object itself. */
function unwrap(first: Parsed, isAlone: boolean, headings: Headings, note: Note): Parsed[] {
  if (first.fault) return [first];
  const recordsOf = (whole: Values, tell: Note): Json[] | undefined =>
    listedRecords(whole, headings) ?? (isAlone ? keyedRecords(whole, headings, tell) : undefined);
  const records = recordsOf(first.value as Values, note);
  const spelled = first.spelled ? recordsOf(first.spelled as Values, UNHEARD) : undefined;
  return records?.map((value, at) => ({ value, spelled: spelled?.[at] })) ?? [first];
}

function spellingsIn(record: Values, spelled: Values): Map<string, string> {
  return new Map(
    Object.entries(spelled).filter(
      (entry): entry is [string, string] =>
        typeof entry[1] === "string" && typeof record[entry[0]] === "number",
    ),
  );
}

function entryFrom(
  { value, spelled, fault }: Parsed,
  row: number,
  headings: Headings,
  note: Note,
): Entry {
  if (!isPlainObject(value))
    return { row, headings: [], cells: [], fault: msg`A record must be a JSON object.` };
  const record = plainRecord(value as Values, headings, note);
  const spellings = spelled
    ? spellingsIn(record, plainRecord(spelled as Values, headings, UNHEARD))
    : undefined;
  return { row, headings: Object.keys(record), cells: Object.values(record), spellings, fault };
}

function tooLong(row: number, limits: Limits): Error {
  const reason = msg`Record ${row} has over ${limits.body_bytes} characters, or a quote or brace in it is not closed. A large file must be a plain list.`;
  return unreadable(msg`${reason} ${RECORD_LIMIT}`);
}

/** The file's records, as each piece of the text completes them. */
async function* recordsIn(
  text: AsyncIterable<string>,
  limits: Limits,
  open: (first: Parsed, isAlone: boolean) => Parsed[],
): AsyncGenerator<Parsed[]> {
  const splitter = new Splitter();
  let count = 0;
  // What the first object is depends on whether another follows it.
  let first: Parsed | undefined;
  for await (const piece of text) {
    const { records, stray } = splitter.push(piece);
    const parsed = records.map((record) => parseRecord(record, ++count, limits));
    if (count === parsed.length) first = parsed.shift();
    if (stray !== undefined)
      throw unreadable(
        msg`After ${count} records, ${quote(stray)} stands where a JSON object should. A file holds a list of objects, or one on each line.`,
      );
    if (splitter.held > limits.body_bytes) throw tooLong(count + 1, limits);
    if (first && parsed.length > 0) {
      yield open(first, false);
      first = undefined;
    }
    yield parsed;
  }
  if (!splitter.isFinished)
    throw unreadable(
      msg`The JSON breaks off after ${count} records: the file is cut short, or a quote or bracket is not closed.`,
    );
  if (first) yield open(first, !splitter.hasList);
}

/** A list of records, records on lines of their own, or an object that holds the list or has each record under its id. */
export function openJson(headings: Headings, limits: Limits): TextFile {
  const notes = new Map<string, Text>();
  const note: Note = (text) => void notes.set(render(text), text);
  const open = (first: Parsed, isAlone: boolean): Parsed[] =>
    unwrap(first, isAlone, headings, note);

  async function* entries(text: AsyncIterable<string>): AsyncGenerator<Entry[]> {
    let row = 0;
    for await (const records of recordsIn(text, limits, open)) {
      const batch = records.map((record) => entryFrom(record, ++row, headings, note));
      do yield batch.splice(0, ROWS_AT_ONCE);
      while (batch.length > 0);
    }
  }
  return {
    format: "json",
    get notes() {
      return [...notes.values()];
    },
    entries,
  };
}
