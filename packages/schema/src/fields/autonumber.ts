import { msg } from "@plinth/types";
import { text, wholeNumber } from "../shapes/shape.ts";
import { type FieldType, Refusal } from "./field-type.ts";

export interface Autonumber {
  readonly kind: "autonumber";
  /** The name of its counter in the store. */
  readonly counter: string;
  readonly start: number;
  format(number: number, now: string): string;
  /** The number in a value of this format, or in a bare number. */
  numberIn(value: string): number | undefined;
  /** Brings a bare number into the format. */
  spellOut(value: string, now: string): string;
}

const TOKEN = /(\{[^{}]*\})/;
const NUMBER = /^\{0+\}$/;

/** Where each part of a date stands in an instant's text. */
const DATE_PARTS = new Map<string, [from: number, to: number]>([
  ["{YYYY}", [0, 4]],
  ["{YY}", [2, 4]],
  ["{MM}", [5, 7]],
  ["{DD}", [8, 10]],
]);

function patternFor(part: string): string {
  if (NUMBER.test(part)) return `(\\d{${part.length - 2},${Math.max(15, part.length - 2)}})`;
  return DATE_PARTS.has(part)
    ? `\\d{${part.length - 2}}`
    : part.replace(/[^\p{L}\p{N}]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
}

function write(part: string, number: number, now: string): string {
  if (NUMBER.test(part)) return String(number).padStart(part.length - 2, "0");
  const range = DATE_PARTS.get(part);
  return range ? now.slice(...range) : part;
}

export const autonumberType: FieldType<{ format: string; start_number: number }> = {
  names: ["autonumber", "auto_number"],
  keys: {
    // YAML reads a bare {0000} as a map.
    format: (node, reading) =>
      node.kind === "map"
        ? reading.report.error(
            node.place,
            "a format that starts with a brace needs quotes around it",
          )
        : text(node, reading),
    start_number: wholeNumber(0, 10 ** 14),
  },
  aliases: { auto_number_format: "format" },
  build({ format = "{0}", start_number: start = 1, placeOf }, { report, owner, name, linker }) {
    const parts = format.split(TOKEN);
    const tokens = parts.filter((part) => TOKEN.test(part) && !DATE_PARTS.has(part));
    if (tokens.length !== 1 || !NUMBER.test(tokens[0] ?? "")) {
      return report.error(
        placeOf("format"),
        "a format holds the number once, as {0} or {0000}, and may hold {YYYY}, {YY}, {MM} and {DD}",
      );
    }
    const pattern = new RegExp(`^(?:${parts.map(patternFor).join("")}|(\\d{1,15}))$`, "u");
    const autonumber: Autonumber = {
      kind: "autonumber",
      counter: `${owner.table.name}.${name}`,
      start,
      format(number, now) {
        const shown = linker.timeZone.shownAt(now);
        return parts.map((part) => write(part, number, shown)).join("");
      },
      spellOut: (value, now) =>
        pattern.exec(value)?.[2] ? autonumber.format(Number(value), now) : value,
      numberIn(value) {
        const [, formatted, bare] = pattern.exec(value) ?? [];
        return (formatted ?? bare) === undefined ? undefined : Number(formatted ?? bare);
      },
    };
    return {
      storage: { kind: "text" },
      schema: { type: "string" },
      computed: autonumber,
      unique: true,
      parse: (value) =>
        typeof value === "string" && pattern.test(value)
          ? value
          : new Refusal("format", msg`must be a number, or have the format ${format}`),
    };
  },
};
