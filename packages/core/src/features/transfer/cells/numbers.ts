import { type Field, Refusal } from "@plinth/schema";
import { msg, quote } from "@plinth/types";
import Big from "big.js";
import type { DecimalMark } from "../options.ts";

/** Thousands, or lakhs, with the other mark, a space or an apostrophe between them. */
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  point:
    /^(\d*|[1-9]\d{0,2}(?:([,\s'’])\d{3})(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:([.\s'’])\d{3})(?:\2\d{3})*)(?:,(\d*))?(e[+-]?\d{1,3})?$/i,
};

/** A cent is a hundredth, so its sign cannot just be left out. */
const CURRENCY_SIGN = /(?!¢)\p{Sc}/u;

/** Most numbers are written as a program writes them, and need no closer look. */
const PLAIN: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^-?\d{1,15}(?:\.\d{1,15})?$/,
  comma: /^-?\d{1,15}(?:,\d{1,15})?$/,
};

export function currencySignIn(text: string): string | undefined {
  if (PLAIN.point.test(text)) return undefined;
  return CURRENCY_SIGN.exec(text.normalize("NFKC"))?.[0];
}

const signs = new Map<string, string | undefined>();

function signOf(currency: string): string | undefined {
  if (!signs.has(currency) && /^[a-z]{3}$/i.test(currency)) {
    const format = new Intl.NumberFormat("en", {
      style: "currency",
      currency,
      currencyDisplay: "narrowSymbol",
    });
    signs.set(currency, currencySignIn(format.format(0)));
  }
  return signs.get(currency);
}

/** In a price such as `45.-`, the dash stands for no cents. Its mark stays if it tells what another one means. */
function withoutDashForCents(text: string): string {
  return text.replace(/(?<=\d)([.,]) ?-{1,2}(?=\)?$)/, (_dash, mark: string) =>
    text.includes(mark === "." ? "," : ".") ? mark : "",
  );
}

/** The digits and marks, without the signs around them. */
function bare(
  text: string,
  { metadata }: Field,
): { digits: string; isNegative: boolean; isPercent: boolean } {
  const code = typeof metadata.currency_code === "string" ? metadata.currency_code : "";
  const plain = withoutDashForCents(
    text
      .normalize("NFKC")
      .replace(code, "")
      .replace(CURRENCY_SIGN, "")
      .replace(/[−–—]/g, "-")
      .trim(),
  );
  const [, negated] =
    /^\((.+)\)$/.exec(plain) ?? /^-(.+)$/.exec(plain) ?? /^(.+)-$/.exec(plain) ?? [];
  const digits = (negated ?? plain.replace(/^\+/, "")).trim();
  return {
    digits: digits.replace(/\s*%$/, ""),
    isNegative: negated !== undefined,
    isPercent: digits.endsWith("%"),
  };
}

function readDigits(digits: string, mark: DecimalMark): Big | undefined {
  const [form, whole = "", , fraction = "", exponent = ""] = FORMS[mark].exec(digits) ?? [];
  if (form === undefined || whole + fraction === "") return undefined;
  return new Big(`${whole.replace(/\D/g, "") || 0}.${fraction || 0}${exponent}`);
}

/** The mark that this cell must have, `either` if its value depends on that, or nothing if it says nothing. */
export function markIn(text: string, field: Field): DecimalMark | "either" | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const digits = /^[\d.,]+$/.test(text) ? text : bare(text, field).digits;
  const [byPoint, byComma] = [FORMS.point.test(digits), FORMS.comma.test(digits)];
  if (byPoint && byComma) return /[.,]/.test(digits) ? "either" : undefined;
  return byPoint ? "point" : byComma ? "comma" : undefined;
}

export function readNumber(text: string, field: Field, mark: DecimalMark): number | Refusal {
  if (PLAIN[mark].test(text)) return Number(text.replace(",", "."));
  const { digits, isNegative, isPercent } = bare(text, field);
  const [sign, code] = [currencySignIn(text), field.metadata.currency_code];
  if (sign && typeof code === "string" && sign !== signOf(code))
    return new Refusal("type", msg`is in ${code}, and ${quote(text)} is not. Convert it first`);
  // Accountants write zero as a dash beside the currency. Alone, it may as well mean no value.
  if (digits === "-" && !isNegative && !isPercent)
    return text.length > 1
      ? 0
      : new Refusal(
          "type",
          msg`is ${quote(text)}, which could be zero or no value. Write 0, or name it in --null`,
        );
  // Normalising would make 102 of 10².
  const exact = /\p{No}/u.test(text) ? undefined : readDigits(digits, mark);
  if (!exact)
    return new Refusal(
      "type",
      msg`must be a number written like ${mark === "point" ? "1,234.56" : "1.234,56"}, not ${quote(text)}`,
    );

  const isShortened = field.storage.kind === "integer" && isSpreadsheetRounded(text);
  if (
    isShortened ||
    (!/e/i.test(digits) &&
      exact.abs().gt(Number.MAX_SAFE_INTEGER) &&
      !exact.eq(exact.toNumber() === Infinity ? 0 : exact.toNumber()))
  )
    return lostDigits(text);
  const value = (isPercent && field.metadata.max === 1 ? exact.times("0.01") : exact).toNumber();
  return isNegative ? -value : value;
}

/** As a spreadsheet shows a long number, and then saves it. */
export function isSpreadsheetRounded(text: string): boolean {
  return /^\d[.,]\d{1,5}E\+(1[1-9]|[2-9]\d)$/.test(text);
}

export function lostDigits(text: string): Refusal {
  return new Refusal(
    "precision",
    msg`cannot be ${quote(text)}, which has lost digits or would lose some. Keep long numbers as text, in the spreadsheet too`,
  );
}
