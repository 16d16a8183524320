import type { Json, JsonSchema } from "@plinth/types";
import { Report } from "../diagnostics.ts";
import { isEmpty, type Node, type Place, toJson } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { described, either, schemaOf } from "./described.ts";

export interface Reading {
  readonly report: Report;
  /** The key whose value is being read, for messages. */
  readonly key: string;
  /** Inside permissions and the config, any unknown key is an error. */
  readonly strict?: boolean;
}

/** Reads a node as a `T`, or reports why it is not one and gives nothing. */
export type Shape<T> = (node: Node, reading: Reading) => T | undefined;

export interface Located<T> {
  readonly value: T;
  readonly place: Place;
}

/** YAML reads `1.0` and `true` as other types, and the loader takes them as they were typed. */
const SCALAR = ["string", "number", "boolean"];

export function mismatch(node: Node, { report, key }: Reading, expected: string): undefined {
  let found = `a ${node.kind}`;
  if (node.kind === "scalar") found = isEmpty(node) ? "empty" : `\`${node.text}\``;
  return report.error(node.place, `\`${key}\` must be ${expected}, not ${found}`);
}

const FLAGS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

export function readFlag(word: string): boolean | undefined {
  return FLAGS.get(word.toLowerCase());
}

export const text: Shape<string> = described(
  () => ({ type: SCALAR }),
  (node, reading) =>
    node.kind === "scalar" && node.text !== "" ? node.text : mismatch(node, reading, "text"),
);

/** Text that may be empty. */
export const prose: Shape<string> = described(
  () => ({ type: SCALAR }),
  (node, reading) => (node.kind === "scalar" ? node.text : mismatch(node, reading, "text")),
);

export const flag: Shape<boolean> = described(
  (): JsonSchema => ({ anyOf: [{ type: "boolean" }, { enum: ["yes", "on", "no", "off"] }] }),
  (node, reading) =>
    (node.kind === "scalar" ? readFlag(node.text) : undefined) ??
    mismatch(node, reading, "true or false"),
);

function numberIn(node: Node): number {
  if (node.kind !== "scalar") return Number.NaN;
  if (typeof node.value === "number") return node.value;
  // What comes from the environment is always text.
  return /^-?\d+(\.\d+)?$/.test(node.text) ? Number(node.text) : Number.NaN;
}

export const number: Shape<number> = described(
  () => ({ type: "number" }),
  (node, reading) =>
    Number.isFinite(numberIn(node)) ? numberIn(node) : mismatch(node, reading, "a number"),
);

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): Shape<number> {
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return described(
    () => ({ type: "integer", minimum: least, maximum: most }),
    (node, reading) => {
      const value = numberIn(node);
      const fits = Number.isInteger(value) && value >= least && value <= most;
      return fits ? value : mismatch(node, reading, `a whole number ${range}`);
    },
  );
}

export function oneOf<const Word extends string>(...words: Word[]): Shape<Word> {
  return described(
    () => ({ enum: words }),
    (node, reading) => {
      const given = text(node, reading);
      if (given === undefined) return undefined;
      const word = words.find((known) => known.toLowerCase() === given.toLowerCase());
      const complaint = `\`${reading.key}\` cannot be \`${given}\`.`;
      return word ?? reading.report.error(node.place, `${complaint} ${didYouMean(given, words)}`);
    },
  );
}

export const anything: Shape<Json> = (node) => toJson(node);

/** Keeps the node, for a value whose meaning depends on other keys. */
export const unread: Shape<Node> = (node) => node;

/** The same, for a value that is later read with this schema's keys. */
export function unreadAs(schema: () => JsonSchema): Shape<Node> {
  return described(schema, (node) => node);
}

export function located<T>(shape: Shape<T>): Shape<Located<T>> {
  return described(
    () => schemaOf(shape),
    (node, reading) => {
      const value = shape(node, reading);
      return value === undefined ? undefined : { value, place: node.place };
    },
  );
}

export function listOf<T>(shape: Shape<T>): Shape<T[]> {
  return described(
    () => ({ type: "array", items: schemaOf(shape) }),
    (node, reading) => {
      if (node.kind !== "list") return mismatch(node, reading, "a list, as in [a, b]");
      return node.items.map((item) => shape(item, reading)).filter((item) => item !== undefined);
    },
  );
}

/** A list, or a single item that stands for a list of one. */
export function oneOrMore<T>(shape: Shape<T>): Shape<T[]> {
  return described(
    () => either(shape, listOf(shape)),
    (node, reading) =>
      listOf(shape)(
        node.kind === "list" ? node : { kind: "list", place: node.place, items: [node] },
        reading,
      ),
  );
}

function mapSchema(shape: Shape<unknown>): JsonSchema {
  return {
    type: "object",
    patternProperties: { "^x-": {} },
    additionalProperties: schemaOf(shape),
  };
}

/** A map whose keys are names that the author chooses. Each place is that of the name. */
export function mapOf<T>(shape: Shape<T>): Shape<Map<string, Located<T>>> {
  return described(
    () => mapSchema(shape),
    (node, reading) => {
      if (node.kind !== "map") return mismatch(node, reading, "a map of names");
      const values = new Map<string, Located<T>>();
      for (const [key, entry] of node.entries) {
        if (key.startsWith("x-")) continue;
        const value = shape(entry.node, { ...reading, key });
        if (value !== undefined) values.set(key, { value, place: entry.place });
      }
      return values;
    },
  );
}

/** Like `mapOf`, but a `description` or `ai_context` among the names is only a note. */
export function annotatedMapOf<T>(shape: Shape<T>): Shape<Map<string, Located<T>>> {
  const schema = (): JsonSchema => ({
    ...mapSchema(shape),
    properties: { ai_context: {}, description: either(prose, shape) },
  });
  return described(
    schema,
    mapOf((node, reading) => {
      const isNote =
        reading.key === "ai_context" || (reading.key === "description" && node.kind === "scalar");
      return isNote ? undefined : shape(node, reading);
    }),
  );
}

/** For a key that came after the first release, where any value was passed over: a mistake is a warning, and drops the value. */
export function lenient<T>(shape: Shape<T>): Shape<T> {
  return described(
    () => schemaOf(shape),
    (node, reading) => {
      const apart = new Report();
      const value = shape(node, { ...reading, report: apart });
      return reading.report.warnOfAll(apart, `\`${reading.key}\` is ignored`) ? undefined : value;
    },
  );
}
