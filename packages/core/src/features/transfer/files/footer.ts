import { msg, quote, type Text } from "@plinth/types";
import type { Entry } from "./import-file.ts";

const MOST_LINES = 30;
const RULE = /^([-_=*—─])\1{2,}$/;
const REMARK =
  /^(#\s|\*|©|\(\d+ rows?( affected)?\)|(sources?|notes?|quelle|stand)\s*:|(as of|copyright|generated|exported)\s)/i;

function filledCells({ cells }: Entry): string[] {
  return cells.map((cell) => String(cell).trim()).filter(Boolean);
}

function isShort({ cells, headings }: Entry): boolean {
  return cells.length < headings.length;
}

/** Holds back the rows that may be remarks under a table, until a record after them shows that they are not. */
export class Footer {
  #held: Entry[] = [];
  #lastRow: number;

  constructor(headerRow: number) {
    this.#lastRow = headerRow;
  }

  /** At the end of the file, where the footer starts and what it says. */
  get note(): Text | undefined {
    const [first] = this.#held;
    if (!first) return undefined;
    const text = this.#held.flatMap(filledCells).join(" ");
    return msg`What stands below the table, from row ${first.row} on, was skipped: ${quote(text)}.`;
  }

  /** Takes the next row, and gives those that are now known to belong to the table. */
  pass(entry: Entry): Entry[] {
    const isHeld = this.#held.length > 0 ? this.#goesOn(entry) : this.#starts(entry);
    this.#lastRow = entry.row;
    this.#held.push(entry);
    return isHeld ? [] : this.#held.splice(0);
  }

  /** A short row alone may be a record that was cut off, so something must set it apart. */
  #starts(entry: Entry): boolean {
    const first = String(entry.cells[0]).trim();
    const followsGap = entry.row > this.#lastRow + 1;
    const isApart =
      RULE.test(first) ||
      [followsGap, isShort(entry), REMARK.test(first)].filter(Boolean).length > 1;
    return isApart && entry.headings.length > 1 && filledCells(entry).length === 1;
  }

  #goesOn(entry: Entry): boolean {
    return this.#held.length < MOST_LINES && (isShort(entry) || filledCells(entry).length === 1);
  }
}
