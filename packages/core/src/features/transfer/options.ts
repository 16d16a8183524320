import { didYouMean, invalid } from "@plinth/schema";
import { InvalidRequestError, msg, quote, type Text } from "@plinth/types";
import { readBoolean, readNames, readParameters } from "../../records/plan/parameters.ts";
import { splitAtCommas } from "./cells/lists.ts";

export const FORMATS = ["csv", "json", "jsonl", "xlsx"] as const;
export type Format = (typeof FORMATS)[number];
export type DateOrder = "dmy" | "mdy" | "ymd";
export type DecimalMark = "point" | "comma";

const IMPORT_PARAMETERS = [
  "format",
  "dry_run",
  "upsert_on",
  "ignore",
  "map",
  "null",
  "encoding",
  "delimiter",
  "decimal",
  "date_order",
  "automations",
  "sheet",
] as const;

/** What is not given is worked out from the file. */
export interface ImportOptions {
  readonly format: Format | undefined;
  readonly isDryRun: boolean;
  /** Whether the operator's import fires automations, as anyone else's does. */
  readonly firesAutomations: boolean | undefined;
  readonly upsertOn: readonly string[] | undefined;
  /** The columns to leave out. */
  readonly ignored: readonly string[];
  /** The field for each heading that does not name its own. */
  readonly mapped?: ReadonlyMap<string, string>;
  /** What the file writes for no value. */
  readonly nullWords?: readonly string[];
  readonly encoding: string | undefined;
  readonly delimiter: string | undefined;
  /** The name of a workbook's sheet. */
  readonly sheet: string | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
}

export const DELIMITERS: ReadonlyMap<string, string> = new Map([
  ["comma", ","],
  ["semicolon", ";"],
  ["tab", "\t"],
  ["pipe", "|"],
]);

export function readChoice<Word extends string>(
  parameter: string,
  given: unknown,
  words: readonly Word[],
): Word | undefined {
  if (given === undefined) return undefined;
  const word = words.find((each) => each === String(given).toLowerCase());
  if (word) return word;
  throw invalid(
    parameter,
    msg`${quote(parameter)} cannot be ${quote(String(given))}. ${didYouMean(String(given), words)}`,
  );
}

/** The values of an option that may be given several times. */
function readRepeated(parameter: string, given: unknown): string[] {
  const values: unknown[] = [given ?? []].flat();
  if (values.every((value) => typeof value === "string")) return values;
  throw invalid(parameter, msg`${quote(parameter)} must be a list of names.`);
}

/** A heading may hold `=`, and a field's name cannot. */
function readMapped(given: unknown): Map<string, string> {
  const mapped = new Map<string, string>();
  for (const pair of readRepeated("map", given)) {
    const at = pair.lastIndexOf("=");
    const [heading, field] = [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
    if (at < 0 || heading === "" || field === "")
      throw invalid(
        "map",
        msg`\`map\` takes a heading and a field, as in \`Full Name=name\`, and not ${quote(pair)}.`,
      );
    if (mapped.has(heading)) throw invalid("map", msg`${quote(heading)} is given twice. Keep one.`);
    mapped.set(heading, field);
  }
  return mapped;
}

export function readImportOptions(given: unknown): ImportOptions {
  const options = readParameters(given, IMPORT_PARAMETERS, "options");
  const delimiter =
    [...DELIMITERS].find(([, sign]) => sign === options.delimiter)?.[0] ?? options.delimiter;
  const decimal =
    options.decimal === "," ? "comma" : options.decimal === "." ? "point" : options.decimal;
  return {
    format: readChoice("format", options.format, FORMATS),
    isDryRun: readBoolean("dry_run", options.dry_run) ?? false,
    firesAutomations: readBoolean("automations", options.automations),
    upsertOn:
      options.upsert_on === undefined ? undefined : readNames("upsert_on", options.upsert_on),
    ignored: readRepeated("ignore", options.ignore).flatMap(splitAtCommas),
    mapped: readMapped(options.map),
    nullWords: readRepeated("null", options.null).map((word) => word.trim()),
    encoding: options.encoding === undefined ? undefined : String(options.encoding),
    delimiter: DELIMITERS.get(readChoice("delimiter", delimiter, [...DELIMITERS.keys()]) ?? ""),
    sheet: options.sheet === undefined ? undefined : String(options.sheet),
    decimal: readChoice("decimal", decimal, ["point", "comma"]),
    dateOrder: readChoice("date_order", options.date_order, ["dmy", "mdy", "ymd"]),
  };
}

/** The file as a whole cannot be read. `parameter` is the option that would decide it, if one would. */
export function unreadable(
  reason: Text,
  parameter?: (typeof IMPORT_PARAMETERS)[number],
): InvalidRequestError {
  return new InvalidRequestError({
    message: msg`${reason} Nothing was imported.`,
    details: parameter ? { parameter } : {},
  });
}
