import { isStorableText, msg, reasonOf } from "@plinth/types";
import { BoundedPattern, PatternTimeout } from "../bounded-pattern.ts";
import type { Report } from "../diagnostics.ts";
import { type Block, type Keys, pick } from "../shapes/block.ts";
import { oneOf, oneOrMore, type Shape, text, wholeNumber } from "../shapes/shape.ts";
import { type Codec, CURRENT_USER, type FieldType, Refusal, wrongType } from "./field-type.ts";
import { checkFormat, type FormatName } from "./formats.ts";

export interface TextSettings {
  min_length: number;
  max_length: number;
  pattern: string;
  format: FormatName;
  protocols: string[];
}

/** The `u` flag makes `.` and classes work by code point, but refuses loose escapes like `\-`. */
function compilePattern(source: string): BoundedPattern {
  try {
    return new BoundedPattern(source, "u");
  } catch {
    return new BoundedPattern(source, "");
  }
}

const pattern: Shape<string> = (node, reading) => {
  const source = text(node, reading);
  try {
    return source && compilePattern(source) && source;
  } catch (error) {
    return reading.report.error(
      node.place,
      `\`${reading.key}\` cannot be read: ${reasonOf(error)}`,
    );
  }
};

export const TEXT_KEYS: Keys<TextSettings> = {
  min_length: wholeNumber(0),
  max_length: wholeNumber(1),
  pattern,
  format: oneOf("email", "url", "phone", "uuid", "date", "iso8601"),
  protocols: oneOrMore((node, reading) => text(node, reading)?.toLowerCase().replace(/:.*/, "")),
};

export function parseText(value: unknown): string | Refusal {
  if (typeof value !== "string") return wrongType(msg`text`, value);
  if (isStorableText(value)) return value;
  return new Refusal("type", msg`must not hold a NUL character or half of a surrogate pair`);
}

function countCodePoints(value: string): number {
  let count = 0;
  for (const _ of value) count++;
  return count;
}

export function textCodec(
  settings: Block<TextSettings>,
  report: Report,
  ownFormat?: FormatName,
  normalize?: (value: string) => string,
): Codec {
  const {
    min_length: least = 0,
    max_length: most = Infinity,
    protocols = ["http", "https"],
  } = settings;
  const formats = [...new Set([ownFormat, settings.format])].filter((each) => each !== undefined);
  const expression = settings.pattern === undefined ? undefined : compilePattern(settings.pattern);
  if (least > most)
    report.error(
      settings.placeOf("min_length"),
      "`min_length` is above `max_length`, so nothing fits",
    );
  if (settings.protocols && !formats.includes("url")) {
    report.notApplied(
      settings.placeOf("protocols"),
      "`protocols`",
      "it is for fields whose type or format is url",
    );
  }

  function check(value: string): Refusal | undefined {
    const length = least > 0 || value.length > most ? countCodePoints(value) : value.length;
    if (length < least)
      return new Refusal("min_length", msg`must have at least ${least} characters`);
    if (length > most) return new Refusal("max_length", msg`must have at most ${most} characters`);
    for (const format of formats) {
      const refusal = checkFormat(format, value, protocols);
      if (refusal) return refusal;
    }
    try {
      if (!expression || expression.test(value)) return undefined;
      return new Refusal("pattern", msg`must match the pattern ${settings.pattern ?? ""}`);
    } catch (error) {
      if (error instanceof PatternTimeout) return new Refusal("pattern", error.reason);
      throw error;
    }
  }

  const bounds = { minLength: settings.min_length, maxLength: settings.max_length };
  return {
    storage: normalize ? { kind: "text", folded: true } : { kind: "text" },
    schema: { type: "string", ...pick(bounds, Object.keys(bounds)) },
    dynamicDefaults: CURRENT_USER,
    normalize,
    parse(given) {
      const parsed = parseText(given);
      if (parsed instanceof Refusal) return parsed;
      const value = normalize ? normalize(parsed) : parsed;
      return check(value) ?? value;
    },
  };
}

export type Collation = "natural" | "code_point";

export const collation: Shape<Collation> = oneOf("natural", "code_point");

type SortedText = FieldType<TextSettings & { collation: Collation }>;

function textType(
  names: SortedText["names"],
  format?: FormatName,
  normalize?: (value: string) => string,
): SortedText {
  return {
    names,
    keys: { ...TEXT_KEYS, collation },
    aliases: { regex: "pattern" },
    build: (settings, { report, linker }) => ({
      ...textCodec(settings, report, format, normalize),
      sortsNaturally: (settings.collation ?? linker.collation) === "natural",
    }),
  };
}

export const textTypes: readonly SortedText[] = [
  textType(["text", "string"]),
  textType(["textarea"]),
  textType(["markdown"]),
  textType(["html"]),
  textType(["code"]),
  textType(["email"], "email", (value) => value.trim().toLowerCase()),
  textType(["url"], "url"),
  textType(["phone"], "phone"),
];
