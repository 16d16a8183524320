import Big from "big.js";
import { Mistake } from "../mistake.ts";
import { didYouMean } from "../suggest.ts";
import { concatenate } from "./arithmetic.ts";
import { dateOf, type Part, partOf, withMonthsAdded } from "./calendar.ts";
import { checkOption, compareValues } from "./comparison.ts";
import { bounded, floor, fromFloat, power, remainder, round } from "./decimal.ts";
import type { Inputs } from "./inputs.ts";
import { alike, narrowed } from "./json-value.ts";
import { blank, choose, coalesce, every, negate, some } from "./logic.ts";
import {
  commonType,
  constant,
  expectType,
  type Mode,
  skipped,
  strict,
  type Term,
  type Type,
  toText,
  type Value,
} from "./term.ts";

export interface Call {
  readonly name: string;
  readonly args: readonly Term[];
  readonly inputs: Inputs;
  readonly mode: Mode;
}

interface Definition {
  /** The types that each argument may have. An empty list is any type. */
  readonly takes: readonly (readonly Type[])[];
  readonly optional?: number;
  /** Whether the last argument may be repeated. */
  readonly repeats?: true;
  build(call: Call): Term;
}

const ANY: Type[] = [];
const NUMBER: Type[] = ["number"];
const TEXT: Type[] = ["text"];
const TEXT_OR_LIST: Type[] = ["text", "list"];
const MOMENT: Type[] = ["date", "datetime"];
const ORDERED: Type[] = ["number", "text", "date", "datetime", "time"];

/** A function that is unset whenever an argument is. */
function plain<Values extends unknown[]>(
  takes: Definition["takes"],
  gives: Type,
  run: (...values: Values) => Value,
  optional = 0,
): Definition {
  return { takes, optional, build: ({ args }) => strict(gives, args, run) };
}

/** A function that counts as a comparison when an argument is unset. */
function predicate(subject: Type[], run: (whole: string, part: string) => boolean): Definition {
  return {
    takes: [subject, TEXT],
    build({ args, mode }) {
      if (args[0]?.type === "list") checkOption(args[1]?.literal, args[0].options);
      return strict("boolean", args, run, () => skipped(mode));
    },
  };
}

/** Two long texts could multiply into one that fills the memory. */
const LONGEST_SUBSTITUTION = 10_000_000;

function substitute(text: string, old: string, replacement: string): string | null {
  const parts = old === "" ? [text] : text.split(old);
  return (parts.length - 1) * replacement.length > LONGEST_SUBSTITUTION
    ? null
    : parts.join(replacement);
}

function variadic(build: (args: readonly Term[]) => Term): Definition {
  return { takes: [ANY], repeats: true, build: ({ args }) => build(args) };
}

function extreme(sign: number): Definition {
  const pick = (...values: Value[]): Value =>
    values.reduce((best, value) => (sign * compareValues(value, best) > 0 ? value : best));
  return {
    takes: [ORDERED],
    repeats: true,
    build({ name, args }) {
      const values = alike(args, "number");
      return strict(commonType(values, name), values, pick);
    },
  };
}

/** Positions count code points, so that no character is ever cut in half. */
function cut(text: string, from: number, to?: number): string {
  return [...text].slice(from, to).join("");
}

function count(value: Big): number {
  return Math.max(0, Math.trunc(value.toNumber()));
}

function datePart(part: Part, of: Type[] = MOMENT): Definition {
  return {
    takes: [of],
    build: ({ args: [moment = NULL], inputs }) => partOf(part, moment, inputs),
  };
}

function readNumber(value: Value): Big | null {
  if (typeof value === "boolean") return new Big(Number(value));
  const text = toText(value).trim();
  return /^-?(\d{1,100}(\.\d{0,100})?|\.\d{1,100})$/.test(text) ? bounded(new Big(text)) : null;
}

const NULL = constant("null", null);

/** Each function's names: the spreadsheet's first, then JavaScript's. A method starts with a dot. */
const FUNCTIONS: readonly [names: string[], Definition][] = [
  [
    ["IF"],
    {
      takes: [ANY, ANY, ANY],
      optional: 1,
      build: ({ args: [test = NULL, then = NULL, otherwise = NULL] }) =>
        choose(test, then, otherwise),
    },
  ],
  [["AND"], variadic(every)],
  [["OR"], variadic(some)],
  [["NOT"], { takes: [ANY], build: ({ args: [term = NULL] }) => negate(term) }],
  [["COALESCE"], variadic(coalesce)],
  [["ISBLANK"], { takes: [ANY], build: ({ args: [term = NULL] }) => blank(term) }],

  [["ROUND", "Math.round"], plain([NUMBER, NUMBER], "number", round, 1)],
  [["FLOOR", "Math.floor"], plain([NUMBER], "number", floor)],
  [
    ["CEILING", "CEIL", "Math.ceil"],
    plain([NUMBER], "number", (value: Big) => floor(value.neg()).neg()),
  ],
  [
    ["TRUNC", "Math.trunc"],
    plain([NUMBER], "number", (value: Big) => value.round(0, Big.roundDown)),
  ],
  [["ABS", "Math.abs"], plain([NUMBER], "number", (value: Big) => value.abs())],
  [["MOD"], plain([NUMBER, NUMBER], "number", remainder)],
  [["POWER", "Math.pow"], plain([NUMBER, NUMBER], "number", power)],
  [
    ["SQRT", "Math.sqrt"],
    plain([NUMBER], "number", (value: Big) => fromFloat(Math.sqrt(value.toNumber()))),
  ],
  [["MIN", "Math.min"], extreme(-1)],
  [["MAX", "Math.max"], extreme(1)],
  [["VALUE", "Number"], plain([["text", "number", "boolean"]], "number", readNumber)],

  [["CONCAT", ".concat"], variadic(concatenate)],
  [["TEXT", "String", ".toString"], plain([ANY], "text", toText)],
  [
    ["FIXED", ".toFixed"],
    plain(
      [NUMBER, NUMBER],
      "text",
      (value: Big, places?: Big) =>
        round(value, places).toFixed(places ? Math.min(count(places), 40) : 0),
      1,
    ),
  ],
  [["UPPER", ".toUpperCase"], plain([TEXT], "text", (text: string) => text.toUpperCase())],
  [["LOWER", ".toLowerCase"], plain([TEXT], "text", (text: string) => text.toLowerCase())],
  [["TRIM", ".trim"], plain([TEXT], "text", (text: string) => text.trim())],
  [["SUBSTITUTE", ".replaceAll"], plain([TEXT, TEXT, TEXT], "text", substitute)],
  [
    ["LEN", ".length"],
    plain([TEXT_OR_LIST], "number", (whole: string) => new Big([...whole].length)),
  ],
  [
    ["LEFT"],
    plain([TEXT, NUMBER], "text", (text: string, length: Big) => cut(text, 0, count(length))),
  ],
  [
    ["RIGHT"],
    plain([TEXT, NUMBER], "text", (text: string, length: Big) =>
      count(length) > 0 ? cut(text, -count(length)) : "",
    ),
  ],
  [
    ["MID"],
    plain([TEXT, NUMBER, NUMBER], "text", (text: string, start: Big, length: Big) =>
      cut(cut(text, count(start.minus(1))), 0, count(length)),
    ),
  ],
  [
    [".slice"],
    plain(
      [TEXT, NUMBER, NUMBER],
      "text",
      (text: string, from: Big, to?: Big) => cut(text, from.toNumber(), to?.toNumber()),
      1,
    ),
  ],
  [
    [".substring"],
    plain(
      [TEXT, NUMBER, NUMBER],
      "text",
      (text: string, from: Big, to?: Big) => cut(text, count(from), to && count(to)),
      1,
    ),
  ],
  [["CONTAINS", ".includes"], predicate(TEXT_OR_LIST, (whole, part) => whole.includes(part))],
  [["STARTSWITH", ".startsWith"], predicate(TEXT, (whole, part) => whole.startsWith(part))],
  [["ENDSWITH", ".endsWith"], predicate(TEXT, (whole, part) => whole.endsWith(part))],

  [["YEAR", ".getFullYear"], datePart("year")],
  [["MONTH"], datePart("month")],
  [["DAY", ".getDate"], datePart("day")],
  [["WEEK"], datePart("week")],
  [["WEEKDAY"], datePart("weekday")],
  [["HOUR"], datePart("hour", ["datetime", "time"])],
  [
    ["DATE"],
    {
      takes: [[...MOMENT, "text"]],
      build: ({ args: [given = NULL], inputs }) => dateOf(given, inputs),
    },
  ],
  [
    ["ADDMONTHS"],
    {
      takes: [MOMENT, NUMBER],
      build: ({ args: [moment = NULL, months = NULL], inputs }) =>
        withMonthsAdded(moment, months, inputs),
    },
  ],
  [["TODAY"], { takes: [], build: ({ inputs }) => inputs.term(["$today"]) }],
  [["NOW"], { takes: [], build: ({ inputs }) => inputs.term(["$now"]) }],
];

export const FUNCTION_NAMES: readonly string[] = FUNCTIONS.flatMap(([names]) => names);

const BY_NAME = new Map(
  FUNCTIONS.flatMap(([names, definition]) =>
    names.map((name) => [name.toLowerCase(), definition] as const),
  ),
);

/** For a method, the first argument is what it is called on. */
export function compileCall(call: Call): Term {
  const { name, args } = call;
  const definition = BY_NAME.get(name.toLowerCase());
  if (!definition) {
    const alike = FUNCTION_NAMES.filter((known) => known.indexOf(".") === name.indexOf("."));
    throw new Mistake(`there is no function \`${name}\`. ${didYouMean(name, alike)}`);
  }
  const { takes, optional = 0, repeats } = definition;
  const least = takes.length - optional;
  if (args.length < least || (args.length > takes.length && !repeats)) {
    const receiver = name.startsWith(".") ? 1 : 0;
    const counts = [...new Set([least - receiver, takes.length - receiver])].join(" to ");
    throw new Mistake(
      `\`${name}\` takes ${repeats ? "at least " : ""}${counts} arguments, not ${args.length - receiver}`,
    );
  }
  const fitting = args.map((arg, at) => {
    const types = takes[at] ?? takes.at(-1) ?? ANY;
    const fitted = narrowed(arg, types);
    if (types.length > 0 && fitted === arg) expectType(arg, types, `\`${name}\``);
    return fitted;
  });
  return definition.build({ ...call, args: fitting });
}
