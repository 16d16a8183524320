import { text } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import { compileCondition, condition } from "./condition.ts";
import type { RuleType } from "./rule-type.ts";

/** `field` only says where a problem is shown. */
export const conditionRule: RuleType<{ rule: Node; field: string }> = {
  names: ["business_rule", "cross_field", "field"],
  keys: { rule: condition, field: text },
  needs: ["rule"],
  build: ({ rule }, { inputs, report }) => ({
    kind: "condition",
    holds: compileCondition(rule, inputs, "hold", { report, key: "rule" }),
  }),
};

export const conditionalRule: RuleType<{ condition: Node; rule: Node; field: string }> = {
  names: ["conditional"],
  keys: { condition, ...conditionRule.keys },
  needs: ["condition", "rule"],
  build({ condition, rule }, { inputs, report }) {
    const holds = compileCondition(rule, inputs, "hold", { report, key: "rule" });
    const isMet = compileCondition(condition, inputs, "guard", { report, key: "condition" });
    return { kind: "condition", holds: (scope) => !isMet(scope) || holds(scope) };
  },
};
