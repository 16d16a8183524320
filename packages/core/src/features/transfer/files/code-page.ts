import { isUtf8 } from "node:buffer";
import { msg } from "@plinth/types";
import chardet from "chardet";
import iconv from "iconv-lite";
import { unreadable } from "../options.ts";

const LINE_FEED = 0x0a;

/** They agree on many letters, such as ä, é and ß. */
const LATIN_PAGES = ["windows-1252", "windows-1250", "windows-1254"];

/** What the letters of other code pages turn into in Windows-1252, and no Western language writes. */
const UNWESTERN = [
  /[a-z][¡£¥¯³¹¼¾¿ºª][a-z]|[a-z]{3}[³¹¿¾]|[£¥¯][a-z]{2}|[ðþÐÞ]/i,
  /è[aeiouáéíýk]|\p{Ll}È|È[a-qs-uw-z]/u,
  /õ(?!e)|ñ(?![aeiouáéíóú])|iæ(?![a-z])|(?<!o)û(?![rlt]|\P{L})/iu,
  // The accented letters of DOS and the old Mac.
  /\p{Ll}[ŠŒŽŸ]|[a-z][‚ƒ„†‡ˆ‰‹•˜™›][a-z]|[a-z][‚ƒ‡ˆ‰˜]/u,
];

/** The Latin letters and quotation marks of UTF-8, as bytes. */
const UTF8_LETTER = /[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]/;

function isPartlyUtf8(lines: readonly Buffer[], sample: Buffer, isLatin: boolean): boolean {
  if (isLatin)
    return lines.some((line) => isUtf8(line)) || UTF8_LETTER.test(sample.toString("latin1"));
  const signs = sample.toString().match(/\P{ASCII}/gu) ?? [];
  return signs.filter((sign) => sign === "\ufffd").length <= signs.length / 3;
}

/** The likeliest code page by the letters' frequencies, if no other is as likely. */
function likeliest(sample: Buffer): { name: string; confidence: number } {
  // The words around the odd letters tell the language, and digits and signs only blur it.
  const words = Buffer.from(sample.toString("latin1").replace(/[\0-/:-?]+/g, " "), "latin1");
  const [best, next] = chardet.analyse(words).filter(({ name }) => !name.startsWith("UTF"));
  if (!best || next?.confidence === 100) return { name: "", confidence: 0 };
  const name = best.name
    .replace("ISO-8859-2", "windows-1250")
    .replace("ISO-8859-9", "windows-1254")
    .replace(/^ISO-8859-1$/, "windows-1252");
  return { name, confidence: best.confidence };
}

/** A code page does not name itself. One is taken only where the letters of these lines leave little doubt. */
export function guessCodePage(lines: readonly Buffer[]): string {
  const sample = Buffer.concat(lines.flatMap((line) => [line, Buffer.of(LINE_FEED)]));
  const western = iconv.decode(sample, "windows-1252");
  const isLatin = !/[\u0080-\u024f]{3}|(?<![a-z])[\u0080-\u024f]{2}(?![a-z])|\ufffd/i.test(western);
  if (isPartlyUtf8(lines, sample, isLatin))
    throw unreadable(
      msg`Part of the file is UTF-8 and part is not, as when two files are joined or one is cut short. Save all of it as UTF-8.`,
    );

  const { name, confidence } = likeliest(sample);
  if (isLatin && !UNWESTERN.some((pattern) => pattern.test(western))) {
    if (LATIN_PAGES.every((page) => iconv.decode(sample, page) === western)) return "windows-1252";
    if (name === "windows-1252" && (confidence > 50 || !/[ìøùý]/i.test(western))) return name;
  }
  const isSure = name.startsWith("windows-") ? confidence > 50 : !isLatin && confidence === 100;
  if (isSure && name !== "windows-1252" && iconv.encodingExists(name)) return name;
  throw unreadable(
    msg`The file is not UTF-8, and its bytes do not say for sure which encoding it has. Save it as UTF-8, or name the one with --encoding: windows-1252 (Western), windows-1250 (Central European), windows-1251 (Cyrillic), gbk, big5, shift_jis or another.`,
    "encoding",
  );
}
