import type { Json } from "@plinth/types";
import Big from "big.js";
import { dayOf, instantOf } from "../expressions/calendar.ts";
import { compileExpression } from "../expressions/compile.ts";
import { Inputs } from "../expressions/inputs.ts";
import { narrowed } from "../expressions/json-value.ts";
import {
  isUnset,
  type Scope,
  type Term,
  TYPE_OF_KIND,
  type Type,
  toText,
} from "../expressions/term.ts";
import type { Path } from "../filters/path.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Block } from "../shapes/block.ts";
import { oneOf, text } from "../shapes/shape.ts";
import { booleanType } from "./boolean.ts";
import { type Codec, type FieldContext, type FieldType, Refusal } from "./field-type.ts";
import { numberTypes, PLACES_KEYS, type PlacesSettings, storeDecimal } from "./number.ts";
import { temporalTypes } from "./temporal.ts";
import { type Collation, collation, textTypes } from "./text.ts";

export interface Formula {
  readonly kind: "formula";
  readonly paths: readonly Path[];
  /** The fields that it names, live formulas too. */
  readonly reads: readonly Path[];
  value(scope: Scope): Json | Refusal;
  /** For a read, which cannot be refused: a value that does not fit the field is unset. */
  valueOrNull(scope: Scope): Json;
}

export interface FormulaSettings extends PlacesSettings {
  expression: string;
  data_type: string;
  collation: Collation;
}

const RESULT_TYPES = [
  ...textTypes,
  ...numberTypes,
  booleanType,
  ...temporalTypes,
] as FieldType<object>[];

function resultCodec(
  settings: Block<FormulaSettings>,
  context: FieldContext,
  given: Type,
): Codec | undefined {
  const name = settings.data_type ?? given;
  const type = RESULT_TYPES.find(({ names }) => names.includes(name));
  if (name === "a JSON value")
    throw new Mistake(
      "a value in JSON may have any type; say which with `data_type`, as in `data_type: text`",
    );
  if (!type)
    throw new Mistake(
      `a formula gives text, a number, a boolean, a date or a time, and this one gives ${given}`,
    );
  const codec = type.build(settings, context);
  if (!codec) return undefined;

  const wanted = TYPE_OF_KIND[codec.storage.kind];
  const isMoments = [given, wanted].every((each) => each === "date" || each === "datetime");
  const fitsAny = given === "null" || given === "a JSON value";
  if (given !== wanted && !fitsAny && wanted !== "text" && !isMoments) {
    throw new Mistake(
      `the expression gives ${given}, but \`data_type\` is ${name}; change one of them`,
    );
  }
  for (const key of Object.keys(PLACES_KEYS)) {
    if (wanted !== "number" && settings.has(key))
      context.report.notApplied(settings.placeOf(key), `\`${key}\``, "the formula gives no number");
  }
  return { ...codec, settings: { ...codec.settings, data_type: type.names[0] } };
}

/** The term, as one that gives the field's kind of value. */
function resultTerm(term: Term, { storage }: Codec, inputs: Inputs): Term {
  const wanted = TYPE_OF_KIND[storage.kind];
  if (wanted === "text") return term;
  const given = narrowed(term, [wanted === "number" || wanted === "boolean" ? wanted : "text"]);
  if (wanted === "date") return dayOf(given, inputs);
  return wanted === "datetime" ? instantOf(given, inputs) : given;
}

function evaluate(term: Term, codec: Codec, scope: Scope): Json | Refusal {
  const value = term.evaluate(scope);
  if (isUnset(value)) return null;
  const { kind } = codec.storage;
  if (kind === "text") return codec.parse(toText(value));
  if (value instanceof Big) return storeDecimal(value, codec);
  return codec.parse(value);
}

function formulaCodec(
  settings: Block<FormulaSettings>,
  context: FieldContext,
  source: string,
): Codec | undefined {
  const inputs = new Inputs(context.owner, context.linker);
  const given = compileExpression(source, inputs, "formula");
  const codec = resultCodec(settings, context, given.type);
  if (!codec) return undefined;
  const term = resultTerm(given, codec, inputs);
  if (settings.collation && (inputs.isLive || codec.storage.kind !== "text"))
    context.report.notApplied(
      settings.placeOf("collation"),
      "`collation`",
      "only stored text is sorted by it",
    );
  const formula: Formula = {
    kind: "formula",
    paths: inputs.paths,
    reads: inputs.named,
    value: (scope) => evaluate(term, codec, scope),
    valueOrNull(scope) {
      const value = evaluate(term, codec, scope);
      return value instanceof Refusal ? null : value;
    },
  };
  const reads = inputs.paths.map(({ field }) => field);
  return {
    ...codec,
    settings: { ...codec.settings, ...inputs.zoneSettings },
    computed: formula,
    isLive: inputs.isLive,
    sensitive: inputs.isSensitive,
    reads,
  };
}

export const formulaType: FieldType<FormulaSettings> = {
  names: ["formula"],
  isComputed: true,
  keys: {
    expression: text,
    data_type: oneOf(...RESULT_TYPES.flatMap(({ names }) => names)),
    collation,
    ...PLACES_KEYS,
  },
  aliases: { formula: "expression", return_type: "data_type", currency: "currency_code" },
  build(settings, context) {
    const { expression } = settings;
    const place = settings.placeOf("expression");
    if (expression === undefined)
      return context.report.error(place, "a formula needs an `expression`");
    return attempt(context.report, place, () => formulaCodec(settings, context, expression));
  },
};
