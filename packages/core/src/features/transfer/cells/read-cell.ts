import { type Field, localize, Refusal } from "@plinth/schema";
import { type Json, msg, quote, type Translate } from "@plinth/types";
import type { DateOrder, DecimalMark } from "../options.ts";
import { readTemporal } from "./dates.ts";
import { readLinks } from "./links.ts";
import { splitList } from "./lists.ts";
import { isSpreadsheetRounded, lostDigits, readNumber } from "./numbers.ts";
import { unguard } from "./spreadsheet.ts";

/** How one column spells its values. */
export interface Spelling {
  readonly isCsv: boolean;
  /** A workbook's text needs no apostrophe to keep it from being run, so only an export adds any. */
  readonly isSheet?: boolean;
  /** Whether the file has the system fields, as Plinth's own export does. Its text is then taken to the letter. */
  readonly isExport: boolean;
  readonly decimal: DecimalMark;
  readonly dateOrder: DateOrder | undefined;
  /** Into the languages in which a label may stand. */
  readonly translators: readonly Translate[];
  /** What this file writes for no value, in a field of any type. */
  readonly nullWords?: readonly string[];
}

/** Turns a cell into what a request would hold. The field itself then judges that. */
export type CellReader = (cell: Json) => Json | Refusal;

/** What programs write for no value. In a text field they are text. */
const NOTHING = /^(null|none|nan|n\/?a|\\N)$/i;
/** Those of them that are no record's name or code, as `Nan` and `NA` may be. */
const NO_RECORD = /^(NULL|[Nn]ull|NaN|N\/A|n\/a|\\N)$/;
const YES = [
  "true",
  "t",
  "yes",
  "y",
  "1",
  "on",
  "x",
  "✓",
  "✔",
  "☑",
  "✅",
  "checked",
  "是",
  "wahr",
  "ja",
  "vrai",
  "oui",
  "verdadero",
  "si",
  "sí",
];
const NO = [
  "false",
  "f",
  "no",
  "n",
  "0",
  "off",
  "unchecked",
  "☐",
  "否",
  "falsch",
  "nein",
  "faux",
  "non",
  "falso",
];

const CODE_TYPES = new Set(["phone", "url", "email", "autonumber"]);

const ADDRESS_TYPES = new Set(["phone", "url", "email"]);

/** Whether this is one of the words that programs write for no value. */
export function meansNothing(text: string): boolean {
  return NOTHING.test(text.trim());
}

/** Without case, spaces or signs, so that `Due Date` is `due_date`. */
export function looseName(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_*:?/()[\]-]+/g, "");
}

function readJson(text: string): Json | Refusal {
  try {
    return JSON.parse(text);
  } catch {
    return new Refusal("type", msg`must be JSON, not ${quote(text)}`);
  }
}

function readFlag(text: string): Json | Refusal {
  const word = text.toLowerCase();
  return (
    YES.includes(word) ||
    (NO.includes(word) ? false : new Refusal("type", msg`must be yes or no, not ${quote(text)}`))
  );
}

/** An option by its value or its label, in any case unless that could be two. */
function optionFinder(
  { options = [], metadata }: Field,
  translators: readonly Translate[],
): (text: string) => string | undefined {
  const labelled = translators.flatMap(
    (translate) =>
      (localize(metadata, translate) as { options: { value: string; label: string }[] }).options,
  );
  const only = (isMeant: (spelling: string) => boolean): string | undefined => {
    const values = new Set(
      labelled.flatMap(({ value, label }) => (isMeant(label) || isMeant(value) ? value : [])),
    );
    return values.size === 1 ? [...values][0] : undefined;
  };
  const fold = (text: string): string =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s_]+/g, " ")
      .trim();
  return (text) =>
    options.includes(text)
      ? text
      : (only((each) => each === text.trim()) ?? only((each) => fold(each) === fold(text)));
}

/** A JSON list, or items with commas, semicolons, bars or line breaks between them. */
function readList(text: string, isWhole: (text: string) => boolean): Json | Refusal {
  if (isWhole(text)) return [text];
  if (text.startsWith("[")) return readJson(text);
  return splitList(text);
}

function readStructure(text: string, { type, file, metadata }: Field): Json | Refusal {
  const [, lat, lng] =
    (type === "location" &&
      /^\(?(-?\d+(?:\.\d+)?)(?:, +|; *|(?<=\.\d+)[, ])(-?\d+(?:\.\d+)?)\)?$/.exec(text)) ||
    [];
  if (lat !== undefined) return { lat: Number(lat), lng: Number(lng) };
  const links = file && readLinks(text);
  if (!links) return readJson(text);
  if (metadata.multiple) return links;
  const [link = null, second] = links;
  return second
    ? new Refusal(
        "type",
        msg`holds one file, and the cell has ${links.length}. Give the field \`multiple: true\``,
      )
    : link;
}

/** For the fields whose text means something, and whose blanks do not. */
function readerOfMeaning(
  field: Field,
  { decimal, dateOrder, translators }: Spelling,
): ((text: string) => Json | Refusal) | undefined {
  const { kind } = field.storage;
  const findOption = field.options && optionFinder(field, translators);
  if (kind === "list")
    return (text) => readList(text, (whole) => findOption?.(whole) !== undefined);
  if (kind === "text") return findOption && ((text) => findOption(text) ?? text);
  if (kind === "boolean") return readFlag;
  if (kind === "json") return (text) => readStructure(text, field);
  if (kind === "date" || kind === "time" || kind === "datetime")
    return (text) => readTemporal(text, kind, dateOrder);
  return (text) => readNumber(text, field, decimal);
}

function readText(
  text: string,
  { type, lookup, name }: Field,
  { isCsv, isExport }: Spelling,
): Json | Refusal {
  if (isExport) return text;
  if (
    isCsv &&
    (lookup ? NO_RECORD.test(text.trim()) : ADDRESS_TYPES.has(type) && meansNothing(text))
  )
    return null;
  const isCode = lookup !== undefined || name === "id" || CODE_TYPES.has(type);
  if (isCsv && isSpreadsheetRounded(text)) return lostDigits(text);

  // The line breaks inside a cell follow those of the file, and Excel keeps leading zeros as ="007".
  const isAltered = isCsv && (text.includes("\r") || text.startsWith("="));
  const plain = isAltered ? text.replace(/\r\n?/g, "\n").replace(/^="([^"]*)"$/, "$1") : text;
  return isCode ? plain.trim() || null : plain;
}

export function cellReader(field: Field, spelling: Spelling): CellReader {
  const { isCsv, isSheet, isExport, translators, nullWords = [] } = spelling;
  const isGuarded = isCsv && (isExport || !isSheet);
  const { kind } = field.storage;
  const readMeaning = readerOfMeaning(field, spelling);
  const findOption = field.options && optionFinder(field, translators);

  /** An option may be called `None`, and in JSON only `null` is none of the options. */
  function isUnset(text: string): boolean {
    if (text.trim() === "") return true;
    return meansNothing(text) && (!findOption || (isCsv && findOption(text) === undefined));
  }

  function read(cell: Json): Json | Refusal {
    if (typeof cell === "number" && (kind === "text" || kind === "boolean"))
      return read(String(cell));
    // In JSON, a text for a JSON field is the value itself.
    if (typeof cell !== "string" || (!isCsv && field.type === "json")) return cell;
    if (isCsv && cell.trim() === "") return null;
    const text = isGuarded ? unguard(cell, isExport) : cell;
    if (!readMeaning) return readText(text, field, spelling);
    if (field.options?.includes(text) && kind === "text") return text;
    return isUnset(text) ? null : readMeaning(text.trim());
  }

  return (cell) => {
    if (nullWords.length > 0 && typeof cell !== "object" && nullWords.includes(String(cell).trim()))
      return null;
    const value = read(cell);
    return findOption && kind === "list" && Array.isArray(value)
      ? value.map((item) => findOption(String(item)) ?? item)
      : value;
  };
}
