import { msg, quote, type Text } from "@plinth/types";
import Big from "big.js";
import { damaged } from "./archive.ts";
import { PLAIN } from "./number-formats.ts";
import { fromSerial } from "./serials.ts";
import type { SharedStrings } from "./shared-strings.ts";
import type { Workbook } from "./workbook.ts";

/** A cell as the sheet's XML has it. */
export interface RawCell {
  readonly column: number;
  readonly type: string | undefined;
  readonly style: number;
  text: string;
  hasFormula: boolean;
}

export interface Cell {
  readonly value: string | number | boolean;
  /** What a text field takes in place of the number or the boolean. */
  readonly spelling?: string;
  /** Why it cannot be imported, as the end of a sentence about it. */
  readonly fault?: Text;
}

/** A spreadsheet keeps 15 digits of a number, and turns the others into zeros. */
export const FIRST_INEXACT = 1e15;
const KEPT_DIGITS = 15;

function numberIn({ text, style }: RawCell, { formats, isFrom1904 }: Workbook): Cell {
  const [value, format] = [Number(text), formats[style] ?? PLAIN];
  if (!Number.isFinite(value)) return { value: text, fault: msg`holds the error ${quote(text)}` };
  if (format.kind === "plain" || format.kind === "code") {
    // Spelled as a spreadsheet shows it, a text field refuses it for the digits that it has lost.
    if (value >= FIRST_INEXACT) return { value, spelling: value.toExponential(5).toUpperCase() };
    const isCode = format.kind === "code" && Number.isInteger(value);
    if (isCode) return { value, spelling: format.spell(value) };
    // A sum such as 0.1 + 0.2 is saved with more digits than a spreadsheet ever shows.
    const shown = text.length > KEPT_DIGITS ? Number(value.toPrecision(KEPT_DIGITS)) : value;
    return shown === value ? { value } : { value, spelling: String(shown) };
  }
  // Only the field knows whether 55% is 55 or 0.55.
  if (format.kind === "percent")
    return { value: `${new Big(value.toPrecision(KEPT_DIGITS)).times(100).toFixed()}%` };
  const moment = Math.abs(value) < FIRST_INEXACT && fromSerial(value, format.kind, isFrom1904);
  return moment ? { value: moment } : { value, fault: msg`holds a date that does not exist` };
}

export function readCell(raw: RawCell, workbook: Workbook, strings: SharedStrings): Cell {
  const { type = "n", text } = raw;
  if (type === "str" || type === "inlineStr") return { value: text };
  if (text === "") return { value: "=", fault: msg`holds a formula whose value was not saved` };
  if (type === "s") return { value: strings.get(Number(text)) };
  if (type === "n") return numberIn(raw, workbook);
  if (type === "b") {
    const value = text === "1" || text === "true";
    return { value, spelling: value ? "TRUE" : "FALSE" };
  }
  if (type === "e") return { value: text, fault: msg`holds the error ${quote(text)}` };
  if (type === "d") return { value: text };
  throw damaged();
}
