import { format, getFormatInfo, isValidFormat } from "numfmt";
import type { Temporal } from "./serials.ts";
import { visit } from "./xml.ts";

/** What a cell's format says of the meaning of its number. */
export type NumberFormat =
  | { readonly kind: Temporal | "percent" | "plain" }
  /** Digits that are padded or grouped as a postcode or a phone number is. */
  | { readonly kind: "code"; spell(value: number): string };

export const PLAIN: NumberFormat = { kind: "plain" };

const LONGEST_PATTERN = 255;

/** The formats that a workbook names only by number. Those from 27 to 36 and from 50 on are Asian. */
const BUILT_IN: readonly (readonly [Temporal | "percent", readonly number[]])[] = [
  ["percent", [9, 10, 67, 68]],
  ["date", [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36]],
  ["date", [50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81]],
  ["time", [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80]],
  ["datetime", [22, 77]],
  ["duration", [46, 79]],
];

function builtIn(id: number): NumberFormat {
  const kind = BUILT_IN.find(([, ids]) => ids.includes(id))?.[0];
  return kind ? { kind } : PLAIN;
}

function custom(pattern: string): NumberFormat {
  if (pattern.length > LONGEST_PATTERN || !isValidFormat(pattern)) return PLAIN;
  const { type } = getFormatInfo(pattern);
  if (type === "time" && /\[(h+|m+|s+)\]/i.test(pattern)) return { kind: "duration" };
  if (type === "date" || type === "datetime" || type === "time" || type === "percent")
    return { kind: type };
  const signs = pattern.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "-");
  const isCode = /00|[0#][- ]+[0#]/.test(signs) && !/[.,/e]/i.test(signs);
  return isCode
    ? { kind: "code", spell: (value) => format(pattern, value, { nbsp: false }) }
    : PLAIN;
}

/** The format of each style, by the number with which a cell names it. */
export async function readFormats(styles: AsyncIterable<Uint8Array>): Promise<NumberFormat[]> {
  const declared = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  // Named and conditional styles have elements of the same names.
  let list: string | undefined;
  await visit(styles, {
    open(name, { numFmtId = 0, formatCode = "" }) {
      const id = Number(numFmtId);
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "numFmt" && list === "numFmts") declared.set(id, custom(formatCode));
      else if (name === "xf" && list === "cellXfs") formats.push(declared.get(id) ?? builtIn(id));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return formats;
}
