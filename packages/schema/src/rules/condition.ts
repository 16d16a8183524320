import type { JsonSchema } from "@plinth/types";
import { compileExpression } from "../expressions/compile.ts";
import type { Inputs } from "../expressions/inputs.ts";
import { every, some } from "../expressions/logic.ts";
import { constant, isTruthy, type Mode, type Scope, type Term } from "../expressions/term.ts";
import { attempt } from "../mistake.ts";
import { block } from "../shapes/block.ts";
import { either, named } from "../shapes/described.ts";
import { listOf, type Reading, type Shape, text, unread, unreadAs } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import { type ComparisonSettings, compileComparison } from "./comparison.ts";

interface ConditionSettings extends ComparisonSettings {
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
      : compileComparison(given, node.entries.has("value"), inputs, mode);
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
