import {
  isPlainObject,
  type Json,
  msg,
  quote,
  reasonOf,
  type Text,
  type Values,
} from "@plinth/types";
import { unreadable } from "../options.ts";
import type { Entry, Source } from "./source.ts";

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

/** What parsing would change without a word: a whole number that is too long, or a key that stands twice. */
function findLoss(text: string): Text | undefined {
  const keys: Set<string>[] = [];
  for (const [token, colon] of text.matchAll(
    /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}]|-?\d[\d.eE+-]{15,}/g,
  )) {
    if (token === "{") keys.push(new Set());
    else if (token === "}") keys.pop();
    else if (colon) {
      const key = token.slice(1, -colon.length - 1);
      if (keys.at(-1)?.has(key)) return msg`${quote(key)} is given twice. Keep one.`;
      keys.at(-1)?.add(key);
    } else if (
      /^-?\d+$/.test(token) &&
      BigInt(token) !== BigInt(Number(token) === Infinity ? 0 : Number(token)) &&
      String(Number(token)) !== token
    )
      return msg`The number ${quote(token)} has too many digits to keep. Put it in quotes, for a text field.`;
  }
  return undefined;
}

function entryFrom(row: number, record: Json, fault?: Text): Entry {
  if (isPlainObject(record))
    return { row, headings: Object.keys(record), cells: Object.values(record), fault };
  return { row, headings: [], cells: [], fault: fault ?? msg`A record must be a JSON object.` };
}

function readEntries(
  text: string,
  firstRow: number,
  isKnown: (heading: string) => boolean,
): Entry[] {
  let value: Values;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return [
      entryFrom(
        firstRow,
        null,
        msg`${msg`The record`} is not valid JSON: ${reasonOf(error).toWellFormed()}.`,
      ),
    ];
  }
  const fault = findLoss(text);
  const wrapped = WRAPPERS.find((key) => Array.isArray(value[key]) && !isKnown(key));
  if (fault || !wrapped || firstRow > 1) return [entryFrom(firstRow, value, fault)];
  return (value[wrapped] as Json[]).map((record, at) => entryFrom(firstRow + at, record));
}

/** A list of records, records on lines of their own, or an object that holds the list. */
export function openJson(isKnown: (heading: string) => boolean, mostBytes: number): Source {
  async function* entries(text: AsyncIterable<string>): AsyncGenerator<Entry[]> {
    const splitter = new Splitter();
    let rows = 0;
    for await (const piece of text) {
      const { records, stray } = splitter.push(piece);
      const batch: Entry[] = [];
      for (const record of records)
        for (const entry of readEntries(record, rows + batch.length + 1, isKnown))
          batch.push(entry);
      rows += batch.length;
      if (stray !== undefined)
        throw unreadable(
          msg`After ${rows} records, ${quote(stray)} stands where a JSON object should. A file holds a list of objects, or one on each line.`,
        );
      if (splitter.held > mostBytes)
        throw unreadable(
          msg`Record ${rows + 1} has over ${mostBytes} characters, or a quote or brace in it is not closed. A large file must be a plain list.`,
        );
      yield batch;
    }
    if (!splitter.isFinished)
      throw unreadable(
        msg`The JSON breaks off after ${rows} records: the file is cut short, or a quote or bracket is not closed.`,
      );
  }
  return { format: "json", notes: [], entries };
}
