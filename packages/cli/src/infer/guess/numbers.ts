import { currencySignIn, type DecimalMark, readNumber } from "@plinth/core/transfer";
import type { Field } from "@plinth/schema";
import type { Values } from "@plinth/types";
import Big from "big.js";
import type { Guess } from "./guess.ts";

/** As much of a field as the import's reader of numbers looks at. */
const ANY_NUMBER = { metadata: {}, storage: { kind: "float" } } as Field;

/** A float keeps this many digits, whatever they are. */
const MOST_DIGITS = 15;
/** Where no number is shorter than this, they are codes. */
const CODE_DIGITS = 10;

const CURRENCIES = new Map([
  ["€", "EUR"],
  ["£", "GBP"],
  ["₹", "INR"],
]);
const MONEY = /(^|_)(price|amount|cost|total|salary|fee|freight|balance|revenue)s?(_|$)/;
const CODE = /(^|_)(zip|postal|postcode|phone|mobile|fax|isbn|ean|sku|code|version)(_|$)/;

/** Digits, marks and one sign of a unit. A leading zero or a plus belongs to a code. */
const WRITTEN = /^(?!\D*0\d)(?:[-−(]?\p{Sc}? ?-?[\d.,'’ \u00a0\u202f]*\d ?[\p{Sc}%]?\)?)$/u;

/** `12E3` may be a code, and a spreadsheet shows a long one as `1.23457E+11`. */
const SCIENTIFIC = /^-?\d(\.\d+)?E(-\d+|\+0?\d)$/i;

/** The number, if a float holds exactly what is written. */
export function exactNumber(text: string): number | undefined {
  const value = Number(text);
  if (!/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) || !Number.isFinite(value)) return undefined;
  return text.length <= MOST_DIGITS || new Big(text).eq(value) ? value : undefined;
}

export function fitsScale(value: number, scale: number): boolean {
  return Math.abs(value) < 10 ** (MOST_DIGITS - scale) && Number(value.toFixed(scale)) === value;
}

/** What the numbers of a column have in common, which gives their type. */
export class Numbers {
  #areWhole = true;
  #areCents = true;

  note(value: number): number {
    this.#areWhole &&= Number.isSafeInteger(value);
    this.#areCents &&= fitsScale(value, 2);
    return value;
  }

  define(name: string, unit = ""): Values | undefined {
    if (unit === "%") return { type: "percent" };
    const code = CURRENCIES.get(unit);
    const isMoney = unit !== "" || (MONEY.test(name) && !this.#areWhole);
    if (isMoney && this.#areCents)
      return { type: "currency", ...(code && { currency_code: code }) };
    return unit === "" ? { type: this.#areWhole ? "integer" : "number" } : undefined;
  }
}

/** Numbers as people and programs write them, all in one unit. */
export function writtenNumbers(name: string, mark: DecimalMark): Guess {
  const numbers = new Numbers();
  let unit: string | undefined;
  let areCodes = true;

  function parse(text: string): number | undefined {
    const isAsProgramsWrite = String(Number(text)) === text || SCIENTIFIC.test(text);
    if (mark === "point" && isAsProgramsWrite) return exactNumber(text);
    if (!WRITTEN.test(text) || text.replace(/\D/g, "").length > MOST_DIGITS) return undefined;
    const value = readNumber(text, ANY_NUMBER, mark);
    return typeof value === "number" ? value : undefined;
  }

  return {
    spelling: { flag: "--decimal", way: mark },
    read(cell) {
      const text = String(cell)
        .trim()
        .replace(/[０-９．，]/g, (wide) => wide.normalize("NFKC"));
      const value = parse(text);
      const own = text.endsWith("%") ? "%" : (currencySignIn(text) ?? "");
      unit ??= own;
      areCodes &&= text.length >= CODE_DIGITS && /^\d+$/.test(text);
      return value === undefined || own !== unit ? undefined : numbers.note(value);
    },
    define: () => (areCodes || CODE.test(name) ? undefined : numbers.define(name, unit)),
    remark: () =>
      unit && unit !== "%" && !CURRENCIES.has(unit)
        ? `is in ${unit}, which several currencies use; add its \`currency_code\``
        : undefined,
  };
}
