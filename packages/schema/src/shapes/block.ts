import type { Json, JsonSchema } from "@plinth/types";
import { type Entry, isEmpty, isSame, type Place } from "../source/node.ts";
import { nearest } from "../suggest.ts";
import { described, schemaOf } from "./described.ts";
import { anything, mismatch, prose, type Reading, type Shape } from "./shape.ts";

/** A shape for each key of `T`. */
export type Keys<T> = { readonly [Key in keyof T]-?: Shape<T[Key]> };

/** The notes that may stand in any block. */
export interface Notes {
  description: string;
  ai_context: Json;
}

/** The keys that were given and valid, under their first spellings. */
export type Block<T> = Readonly<Partial<T & Notes>> & {
  /** The place of a key, or of the block if the key is absent. */
  placeOf(key?: string): Place;
  /** Whether the key was given, valid or not. */
  has(key: string): boolean;
};

export interface BlockOptions {
  /** Other spellings of keys. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Keys that are known and have no effect, each with what happens instead. */
  readonly notApplied?: Readonly<Record<string, string>>;
  /** Other tools' keys, which are unknown here, each with what to write in its place. */
  readonly equivalents?: ReadonlyMap<string, string>;
  /** Keys that narrow access, which must not be left empty and so count as absent. */
  readonly needsValue?: readonly string[];
}

const NOTES: Keys<Notes> = { description: prose, ai_context: anything };

/** Keys that came after the first release. A near miss of one was only a warning then, and stays one. */
const LATER_KEYS = ["lookup_by", "thumbnails"];

function reportUnknown(
  key: string,
  entry: Entry,
  known: readonly string[],
  reading: Reading,
  equivalent: string | undefined,
): void {
  const { report, strict } = reading;
  const typo = nearest(key, known, 1);
  const guess = typo ?? nearest(key, known, 2);
  const otherwise = guess
    ? `did you mean \`${guess}\`?`
    : "remove it, or start it with `x-` to keep it as a note";
  const mend = equivalent && !typo ? `write ${equivalent}` : otherwise;
  if (key.includes(":"))
    report.error(entry.place, `unknown key \`${key}\`; put a space after the colon`);
  else if (strict || (typo && !LATER_KEYS.includes(typo)))
    report.error(entry.place, `unknown key \`${key}\`; ${mend}`);
  else report.warn(entry.place, `unknown key \`${key}\` is ignored; ${mend}`);
}

/** A map with a fixed set of keys. A key with an empty value counts as absent. */
export function block<T>(keys: Keys<T>, options: BlockOptions = {}): Shape<Block<T>> {
  const shapes = new Map<string, Shape<unknown>>(Object.entries({ ...NOTES, ...keys }));
  const aliases = new Map(Object.entries(options.aliases ?? {}));
  const notApplied = new Map(Object.entries(options.notApplied ?? {}));
  const known = [...new Set([...shapes.keys(), ...aliases.keys(), ...notApplied.keys()])];

  function schema(): JsonSchema {
    const properties = known.map((key) => [
      key,
      schemaOf(shapes.get(aliases.get(key) ?? key) ?? {}),
    ]);
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      patternProperties: { "^x-": {} },
      additionalProperties: false,
    };
  }

  return described(schema, (node, reading) => {
    if (node.kind !== "map") return mismatch(node, reading, "a map of keys and values");
    const values: Record<string, unknown> = {};
    const given = new Map<string, Entry>();

    for (const [spelling, entry] of node.entries) {
      if (spelling.startsWith("x-")) continue;
      const key = aliases.get(spelling) ?? spelling;
      if (!known.includes(key)) {
        reportUnknown(spelling, entry, known, reading, options.equivalents?.get(spelling));
        continue;
      }
      if (isEmpty(entry.node)) {
        if (options.needsValue?.includes(key))
          reading.report.error(
            entry.place,
            `\`${spelling}\` is empty, which would limit nothing; fill it in, or remove it`,
          );
        continue;
      }

      // Where files are merged, a later one may override a key under its other spelling.
      const rival = given.get(key);
      if (rival && rival.place.text === entry.place.text && !isSame(rival.node, entry.node)) {
        reading.report.error(
          entry.place,
          `\`${key}\` is given twice, under two spellings; keep one`,
        );
      }
      given.set(key, entry);

      const value = shapes.get(key)?.(entry.node, { ...reading, key: spelling });
      if (value !== undefined) values[key] = value;
      const consequence = notApplied.get(key);
      // Turning off what is not there is true as it stands.
      if (consequence && value !== false)
        reading.report.notApplied(entry.place, `\`${spelling}\``, consequence);
    }

    return {
      ...(values as Partial<T & Notes>),
      placeOf: (key = "") => given.get(key)?.place ?? node.place,
      has: (key) => given.has(key),
    };
  });
}

/** The given keys of a block, as plain data. */
export function pick(values: object, keys: readonly string[]): Record<string, Json> {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => keys.includes(key) && value !== undefined),
  );
}
