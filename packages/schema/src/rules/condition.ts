import {
  type Condition,
  DEFAULT_LIMITS,
  type Json,
  type JsonSchema,
  type StorageKind,
  testFor,
} from "@plinth/types";
import { compileExpression } from "../expressions/compile.ts";
import type { Inputs } from "../expressions/inputs.ts";
import { blank, every, negate, some } from "../expressions/logic.ts";
import {
  constant,
  expectType,
  isTruthy,
  isUnset,
  type Mode,
  type Scope,
  skipped,
  type Term,
  TYPE_OF_KIND,
  toJson,
} from "../expressions/term.ts";
import { subjectFor } from "../filters/filter.ts";
import { applyOperator } from "../filters/operators.ts";
import { asFilterOperator, checkOptions } from "../filters/written.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field } from "../model.ts";
import { readLiteral } from "../objects/literal.ts";
import { type Block, block } from "../shapes/block.ts";
import { either, named } from "../shapes/described.ts";
import { listOf, type Reading, type Shape, text, unread, unreadAs } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";

interface ConditionSettings {
  field: string;
  operator: string;
  value: Node;
  compare_to: string;
  expression: string;
  all_of: Node[];
  any_of: Node[];
}

/** A condition, which is compiled later. */
export const condition: Shape<Node> = unreadAs(named("condition"));

const conditionBlock = block<ConditionSettings>({
  field: text,
  operator: text,
  value: unread,
  compare_to: text,
  expression: text,
  all_of: listOf(condition),
  any_of: listOf(condition),
});

export function conditionSchema(): JsonSchema {
  return either(conditionBlock, text, listOf(condition));
}

const FORMS = ["field", "expression", "all_of", "any_of"];
const VARIABLE = /^\$(now|today|current_user)\b/;

/** A value of each type, to find out at load whether a comparison with it can work. */
const SAMPLES: Partial<Record<Term["type"], Json>> = {
  number: 1,
  text: "",
  boolean: true,
  date: "2000-01-01",
  datetime: "2000-01-01T00:00:00.000Z",
  time: "00:00:00",
  list: [],
};

/** The filter operators give conditions their meaning, so the two can never differ. */
function conditionOn(field: Field, operator: string, value: unknown): Condition {
  const scope = { parameter: "the condition", limits: DEFAULT_LIMITS, spend: () => {} };
  return applyOperator(subjectFor(field.name, field), operator, value, scope);
}

function readValue(node: Node, kind: StorageKind): unknown {
  if (node.kind === "list") return node.items.map((item) => readValue(item, kind));
  return readLiteral(node, { kind: kind === "list" ? "text" : kind });
}

function againstValue(
  field: Field,
  read: (scope: Scope) => Json,
  operator: string,
  value: unknown,
  mode: Mode,
): Term {
  checkOptions(field, operator, value);
  const test = testFor(conditionOn(field, operator, value));
  const asksForUnset = operator === "$null" || [value].flat().includes(null);
  return {
    type: "boolean",
    evaluate(scope) {
      const actual = read(scope);
      return actual === null && !asksForUnset ? skipped(mode) : test({ [field.name]: actual });
    },
  };
}

function againstTerm(
  field: Field,
  read: (scope: Scope) => Json,
  operator: string,
  other: Term,
  mode: Mode,
): Term {
  const type = TYPE_OF_KIND[field.storage.kind];
  const alike = type === "date" || type === "datetime" ? (["date", "datetime"] as const) : [type];
  expectType(
    other,
    type === "text" || type === "list" ? ["text", "list"] : alike,
    `a comparison with \`${field.name}\``,
  );
  const fit = (value: Json | undefined): unknown =>
    type === "date" ? String(value).slice(0, 10) : value;
  conditionOn(field, operator, fit(SAMPLES[other.type]));
  return {
    type: "boolean",
    evaluate(scope) {
      const [actual, value] = [read(scope), other.evaluate(scope)];
      if (actual === null || isUnset(value)) return skipped(mode);
      return testFor(conditionOn(field, operator, fit(toJson(value))))({ [field.name]: actual });
    },
  };
}

function comparison(
  given: Block<ConditionSettings>,
  isValueGiven: boolean,
  inputs: Inputs,
  mode: Mode,
): Term {
  const spelling = given.operator?.toLowerCase() ?? "=";
  const operator = asFilterOperator(spelling);
  const isForPresence = operator === "empty" || operator === "not_empty";
  const { field, read } = inputs.field((given.field ?? "").split("."), isForPresence);
  if (isForPresence) {
    if (given.value || given.compare_to)
      throw new Mistake(`\`${operator}\` takes nothing to compare with; remove that`);
    const isEmpty = blank({ type: "json", evaluate: read });
    return operator === "empty" ? isEmpty : negate(isEmpty);
  }
  if (isValueGiven === (given.compare_to !== undefined))
    throw new Mistake("a comparison needs either `value` or `compare_to`");

  const value = given.value
    ? readValue(given.value, operator === "$null" ? "boolean" : field.storage.kind)
    : null;
  if ((value === "today" || value === "now") && field.storage.kind.startsWith("date"))
    throw new Mistake(`in a condition, write \`$${value}\``);
  const reference =
    given.compare_to ?? (typeof value === "string" && VARIABLE.test(value) ? value : undefined);
  if (reference !== undefined)
    return againstTerm(field, read, operator, inputs.term(reference.split(".")), mode);
  if (Array.isArray(value) && value.some((item) => VARIABLE.test(String(item)))) {
    throw new Mistake("a list holds fixed values; for a variable, use a condition of its own");
  }
  return againstValue(field, read, operator, value, mode);
}

function compile(node: Node, inputs: Inputs, mode: Mode, reading: Reading): Term | undefined {
  const { report } = reading;
  const parts = (nodes: readonly Node[], join: (terms: Term[]) => Term): Term | undefined => {
    if (nodes.length === 0)
      return report.error(node.place, "this condition is empty; fill it in or remove it");
    return join(
      nodes.map((part) => compile(part, inputs, mode, reading) ?? constant("boolean", true)),
    );
  };
  if (node.kind === "list") return parts(node.items, every);
  if (node.kind === "scalar")
    return attempt(report, node.place, () => compileExpression(node.text, inputs, mode));

  const given = conditionBlock(node, reading);
  if (!given) return undefined;
  const [form, second] = FORMS.filter(given.has);
  const hasStrays = form !== "field" && ["operator", "value", "compare_to"].some(given.has);
  if (!form && hasStrays)
    return report.error(node.place, "this comparison needs a `field` of its own");
  if (!form || second || hasStrays) {
    return report.error(
      node.place,
      "a condition is one of {field, operator, value}, {expression}, {all_of} and {any_of}",
    );
  }
  const { all_of: all, any_of: any, expression, field } = given;
  if (all) return parts(all, every);
  if (any) return parts(any, some);
  return attempt(report, given.placeOf(form), () => {
    if (expression !== undefined) return compileExpression(expression, inputs, mode);
    return field === undefined
      ? undefined
      : comparison(given, node.entries.has("value"), inputs, mode);
  });
}

/** Compiles a condition into a test. In the mode `hold`, what is skipped counts as passed. */
export function compileCondition(
  node: Node | undefined,
  inputs: Inputs,
  mode: Mode,
  reading: Reading,
): (scope: Scope) => boolean {
  const term = node && compile(node, inputs, mode, reading);
  if (!term) return () => true;
  return (scope) => {
    const value = term.evaluate(scope);
    return value === undefined || isTruthy(value);
  };
}
