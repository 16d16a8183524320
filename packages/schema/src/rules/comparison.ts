import {
  type Condition,
  DEFAULT_LIMITS,
  type Json,
  type StorageKind,
  testFor,
  valueUnder,
} from "@plinth/types";
import { dayOf } from "../expressions/calendar.ts";
import type { Input, Inputs } from "../expressions/inputs.ts";
import { narrowed } from "../expressions/json-value.ts";
import { blank, negate } from "../expressions/logic.ts";
import {
  expectType,
  isUnset,
  type Mode,
  skipped,
  type Term,
  TYPE_OF_KIND,
  type Type,
  toJson,
} from "../expressions/term.ts";
import { applyOperator } from "../filters/operators.ts";
import { subjectFor } from "../filters/subject.ts";
import { asFilterOperator, checkOptions, holdsDates } from "../filters/written.ts";
import { Mistake } from "../mistake.ts";
import { readLiteral } from "../objects/literal.ts";
import type { Node } from "../source/node.ts";
import { namesTime } from "../time/relative.ts";
import { UTC } from "../time/zone.ts";

/* The condition `{field, operator, value}` of a rule. The filter operators give it its meaning. */

export interface ComparisonSettings {
  field: string;
  operator: string;
  value: Node;
  compare_to: string;
}

const VARIABLE = /^\$(now|today|current_user)\b/;

/** A value of each type, to find out at load whether a comparison with it can work. */
const SAMPLES: Partial<Record<Type, Json>> = {
  number: 1,
  text: "",
  boolean: true,
  date: "2000-01-01",
  datetime: "2000-01-01T00:00:00.000Z",
  time: "00:00:00",
  list: [],
  "a JSON value": "",
};

/** The left side, and how it is compared. */
interface Side extends Input {
  readonly operator: string;
  readonly mode: Mode;
  conditionWith(value: unknown): Condition;
}

function sideOf(input: Input, operator: string, inputs: Inputs, mode: Mode): Side {
  const { field, keys } = input;
  const subject = subjectFor([field.name, ...keys].join("."), field, keys);
  const timeZone = holdsDates(field) ? inputs.timeZone() : UTC;
  const scope = {
    parameter: "the condition",
    limits: DEFAULT_LIMITS,
    timeZone,
    clock: inputs.clock,
    spend: () => {},
  };
  const conditionWith = (value: unknown): Condition =>
    applyOperator(subject, operator, value, scope);
  return { ...input, operator, mode, conditionWith };
}

function readValue(node: Node, kind: StorageKind): unknown {
  if (node.kind === "list") return node.items.map((item) => readValue(item, kind));
  return readLiteral(node, { kind: kind === "list" ? "text" : kind });
}

function againstValue(
  { field, keys, read, operator, mode, conditionWith }: Side,
  value: unknown,
): Term {
  checkOptions(field, operator, value);
  const test = testFor(conditionWith(value));
  const asksForUnset = operator === "$null" || [value].flat().includes(null);
  return {
    type: "boolean",
    evaluate(scope) {
      const actual = read(scope);
      const isSkipped = valueUnder(actual, keys) === null && !asksForUnset;
      return isSkipped ? skipped(mode) : test({ [field.name]: actual });
    },
  };
}

function typesComparedWith({ field, keys }: Side): readonly Type[] {
  if (keys.length > 0)
    return field.type === "location" ? ["number"] : ["text", "number", "boolean"];
  if (holdsDates(field)) return ["date", "datetime"];
  const type = TYPE_OF_KIND[field.storage.kind];
  return type === "text" || type === "list" ? ["text", "list"] : [type];
}

function againstTerm(side: Side, given: Term, inputs: Inputs): Term {
  const { field, keys, read, mode, conditionWith } = side;
  const types = typesComparedWith(side);
  const fitted = narrowed(
    given,
    types.filter((type) => type !== "list"),
  );
  if (fitted === given) expectType(given, types, `a comparison with \`${field.name}\``);
  const other = field.storage.kind === "date" ? dayOf(fitted, inputs) : fitted;
  conditionWith(SAMPLES[other.type]);
  return {
    type: "boolean",
    evaluate(scope) {
      const [actual, value] = [read(scope), other.evaluate(scope)];
      if (valueUnder(actual, keys) === null || isUnset(value)) return skipped(mode);
      return testFor(conditionWith(toJson(value)))({ [field.name]: actual });
    },
  };
}

export function compileComparison(
  given: Partial<ComparisonSettings>,
  isValueGiven: boolean,
  inputs: Inputs,
  mode: Mode,
): Term {
  const operator = asFilterOperator(given.operator?.toLowerCase() ?? "=");
  const isForPresence = operator === "empty" || operator === "not_empty";
  const input = inputs.field((given.field ?? "").split("."), isForPresence);
  const { field, keys, read } = input;
  if (isForPresence) {
    if (given.value || given.compare_to)
      throw new Mistake(`\`${operator}\` takes nothing to compare with; remove that`);
    const isEmpty = blank({ type: "json", evaluate: (scope) => valueUnder(read(scope), keys) });
    return operator === "empty" ? isEmpty : negate(isEmpty);
  }
  if (isValueGiven === (given.compare_to !== undefined))
    throw new Mistake("a comparison needs either `value` or `compare_to`");

  const side = sideOf(input, operator, inputs, mode);
  const value = given.value
    ? readValue(given.value, operator === "$null" ? "boolean" : field.storage.kind)
    : null;
  if ((value === "today" || value === "now") && holdsDates(field))
    throw new Mistake(`in a condition, write \`$${value}\``);
  // Alone, `$today` is a date, as in an expression: against a datetime it means the whole day.
  const isTime = (each: unknown): boolean =>
    holdsDates(field) && namesTime(each) && value !== "$today";
  const isVariable = (each: unknown): each is string =>
    typeof each === "string" && VARIABLE.test(each) && !isTime(each);
  inputs.isVolatile ||= [value].flat().some(isTime);

  const reference = given.compare_to ?? (isVariable(value) ? value : undefined);
  if (reference !== undefined) return againstTerm(side, inputs.term(reference.split(".")), inputs);
  if (Array.isArray(value) && value.some(isVariable))
    throw new Mistake("a list holds fixed values; for a variable, use a condition of its own");
  return againstValue(side, value);
}
