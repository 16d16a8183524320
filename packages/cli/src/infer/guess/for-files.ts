import { type DateOrder, type ImportOptions, readTemporal } from "@plinth/core/transfer";
import { checkFormat, isEmail } from "@plinth/schema";
import { readDate, readDatetime } from "@plinth/types";
import { anyText, type Guess, ofText, parseExactly } from "./guess.ts";
import { Numbers, writtenNumbers } from "./numbers.ts";

/* The guesses for a column of a file, the narrowest first. */

const FLAGS = new Map([
  ["true", true],
  ["yes", true],
  ["false", false],
  ["no", false],
]);

const MOST_OPTIONS = 12;
const LONGEST_OPTION = 40;
const FEWEST_SELECTED = 5;

/** A datetime keeps milliseconds. */
export const FINER_THAN_MILLISECONDS: RegExp = /:\d\d[.,]\d{3}0*[1-9]/;

function writtenTimes(kind: "date" | "datetime", order: DateOrder, isOrderGiven: boolean): Guess {
  const guess = ofText({ type: kind }, (cell) => {
    const text = cell.trim();
    // `1.2.10` is more likely a version, and a date has no offset to keep.
    const isDoubtful = (!isOrderGiven && !/\d{4}/.test(text)) || /^\d+$/.test(text);
    const isLossy =
      kind === "date" ? /:\d\d(\.\d+)? ?(Z|[+-]\d)/.test(text) : FINER_THAN_MILLISECONDS.test(text);
    const isDotted = !isOrderGiven && /^\d\d?\.\d\d?\.\d{4}/.test(text);
    const value =
      isDoubtful || isLossy ? undefined : readTemporal(text, kind, isDotted ? "dmy" : order);
    return typeof value === "string" ? value : undefined;
  });
  return { ...guess, spelling: { flag: "--date-order", way: order } };
}

/** A few words that repeat. */
function fewWords(): Guess {
  const words = new Set<string>();
  let count = 0;
  return {
    read(cell) {
      const isWord =
        typeof cell === "string" && cell.length <= LONGEST_OPTION && /^\p{L}(.*\S)?$/u.test(cell);
      if (!isWord) return undefined;
      count++;
      // A cell is a slice of a long text, and would keep all of that in memory.
      if (!words.has(cell)) words.add(structuredClone(cell));
      return words.size <= MOST_OPTIONS ? cell : undefined;
    },
    define: () =>
      words.size > 1 && count >= Math.max(FEWEST_SELECTED, 2 * words.size)
        ? { type: "select", options: [...words] }
        : undefined,
  };
}

function addresses(): Guess[] {
  return [
    // An email field would put it in lower case.
    ofText({ type: "email" }, (text) =>
      isEmail(text) && text === text.toLowerCase() ? text : undefined,
    ),
    ofText({ type: "url" }, (text) =>
      checkFormat("url", text, ["http", "https"]) ? undefined : text,
    ),
  ];
}

/** Those that keep a cell's text as it is, also a word such as `NULL`. */
export function textGuesses(): Guess[] {
  return [fewWords(), anyText()];
}

export function guessesForText(name: string, { decimal, dateOrder }: ImportOptions): Guess[] {
  const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
  const timeOfDay = (text: string): string | undefined => {
    const time = /^\d\d:\d\d|[ap]m$/i.test(text) && readTemporal(text.trim(), "time", undefined);
    return typeof time === "string" && !/[+Z-]/.test(text) ? time : undefined;
  };
  return [
    ofText({ type: "boolean" }, (text) => FLAGS.get(text.trim().toLowerCase())),
    ...(decimal ? [decimal] : (["point", "comma"] as const)).map((mark) =>
      writtenNumbers(name, mark),
    ),
    ...(["date", "datetime"] as const).flatMap((kind) =>
      orders.map((order) => writtenTimes(kind, order, dateOrder !== undefined)),
    ),
    ofText({ type: "time" }, timeOfDay),
    ofText({ type: "json" }, (text) => (/^[[{]/.test(text) ? parseExactly(text) : undefined)),
    ...addresses(),
  ];
}

function anyJson(): Guess {
  let hasPlainValue = false;
  return {
    read(cell) {
      hasPlainValue ||= typeof cell !== "object";
      return cell;
    },
    define: () => ({ type: "json" }),
    remark: () => (hasPlainValue ? "is json, since its values are of several types" : undefined),
  };
}

export function guessesForJson(name: string): Guess[] {
  const numbers = new Numbers();
  const instant = (text: string): string | undefined =>
    text.includes(":") && !FINER_THAN_MILLISECONDS.test(text) ? readDatetime(text) : undefined;
  return [
    {
      read: (cell) => (typeof cell === "boolean" ? cell : undefined),
      define: () => ({ type: "boolean" }),
    },
    {
      read: (cell) => (typeof cell === "number" ? numbers.note(cell) : undefined),
      define: () => numbers.define(name),
    },
    ofText({ type: "date" }, readDate),
    ofText({ type: "datetime" }, instant),
    ...addresses(),
    ...textGuesses(),
    anyJson(),
  ];
}
