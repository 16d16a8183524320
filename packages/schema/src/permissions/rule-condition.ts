import { not } from "@plinth/types";
import { resolvePath } from "../filters/path.ts";
import { asFilterOperator, trustedViewer } from "../filters/written.ts";
import { attempt, Mistake } from "../mistake.ts";
import { block } from "../shapes/block.ts";
import { listOf, oneOf, text, unread } from "../shapes/shape.ts";
import { type Node, textOf, toJson } from "../source/node.ts";
import type { Where } from "./permissions.ts";
import { compileWhere, type Granting, joinWheres, mapWhere } from "./where.ts";

/* The conditions of record rules, sharing rules and row-level security. */

const conditionBlock = block({
  type: oneOf("simple", "complex", "lookup", "formula"),
  field: text,
  operator: text,
  value: unread,
  expression: listOf(unread),
  object: text,
  via: text,
  condition: unread,
  formula: text,
});

type Given = NonNullable<ReturnType<typeof conditionBlock>>;

export function negate(where: Where): Where {
  return mapWhere(where, `not (${where.text})`, not);
}

function simple(given: Given, node: Node, granting: Granting): Where | undefined {
  const { field, operator = "=" } = given;
  const value = node.kind === "map" ? node.entries.get("value")?.node : undefined;
  if (field === undefined || !value)
    return granting.report.error(
      node.place,
      "this condition needs `field`, `operator` and `value`",
    );
  const isNegated = operator === "not_contains";
  const term = [field, isNegated ? "contains" : asFilterOperator(operator), toJson(value)];
  const where = compileWhere(term, node.place, granting);
  return where && isNegated ? negate(where) : where;
}

/** Neighbours mean `and`, which binds tighter than `or`, as in a filter. */
function complex({ expression = [], placeOf }: Given, granting: Granting): Where | undefined {
  const alternatives: (Where | undefined)[][] = [[]];
  for (const part of expression) {
    const word = textOf(part)?.toLowerCase();
    if (word === "or") alternatives.push([]);
    else if (word !== "and") alternatives.at(-1)?.push(compileRuleCondition(part, granting));
  }
  if (alternatives.some((parts) => parts.length === 0))
    return granting.report.error(
      placeOf("expression"),
      "`expression` is a list of conditions, with `and` or `or` between them",
    );
  if (alternatives.flat().includes(undefined)) return undefined;
  return joinWheres(
    "or",
    (alternatives as Where[][]).map((parts) => joinWheres("and", parts)),
  );
}

function lookup(
  { via, object: named, condition, placeOf }: Given,
  granting: Granting,
): Where | undefined {
  const { object, linker, report } = granting;
  if (via === undefined || !condition)
    return report.error(placeOf(), "a lookup condition needs `via` and `condition`");
  const relation = attempt(report, placeOf("via"), () => {
    const [found] = resolvePath(trustedViewer(linker), object, `${via}.id`, "via").relations;
    if (via.includes("."))
      throw new Mistake("`via` names one lookup; nest conditions to go further");
    if (named !== undefined && linker.object(named) !== found?.target)
      throw new Mistake(`\`${via}\` leads to \`${found?.target.name}\`, and not to \`${named}\``);
    return found;
  });
  const inner =
    relation && compileRuleCondition(condition, { ...granting, object: relation.target });
  if (!relation || !inner) return undefined;
  const link = {
    from: relation.from.name,
    table: relation.target.table.name,
    to: relation.to.name,
  };
  return mapWhere(inner, `${via} has (${inner.text})`, (where) => ({
    op: "some",
    link: { ...link, where },
  }));
}

/** Gives nothing after an error. */
export function compileRuleCondition(node: Node, granting: Granting): Where | undefined {
  const { report } = granting;
  const given = conditionBlock(node, { report, key: "condition", strict: true });
  if (!given) return undefined;
  const type =
    given.type ?? (given.has("via") ? "lookup" : given.has("expression") ? "complex" : "simple");
  if (type === "formula" || given.has("formula"))
    return report.error(
      node.place,
      "a formula cannot run inside the database's query; write a `simple`, `complex` or `lookup` condition",
    );

  const keys = {
    simple: ["field", "operator", "value"],
    complex: ["expression"],
    lookup: ["object", "via", "condition"],
  };
  const stray = Object.values(keys)
    .flat()
    .find((key) => given.has(key) && !keys[type].includes(key));
  if (stray)
    return report.error(
      given.placeOf(stray),
      `a ${type} condition has no \`${stray}\`; remove it, or change \`type\``,
    );
  if (type === "simple") return simple(given, node, granting);
  return type === "lookup" ? lookup(given, granting) : complex(given, granting);
}
