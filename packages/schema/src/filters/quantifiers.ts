import { type Condition, type Link, msg, not, quote } from "@plinth/types";
import type { Relation } from "../model.ts";
import { invalid } from "./errors.ts";
import { linkFor, type Viewer } from "./path.ts";

/** Says how many records of a list must pass a filter: `$some`, `$none` or `$every`. */
export type Quantifier = "some" | "none" | "every";

const QUANTIFIERS: readonly Quantifier[] = ["some", "none", "every"];

const quantifiedLinks = new WeakSet<Link>();

/** The list form of a filter spells these without the `$`. */
export function quantifierIn(operator: string): Quantifier | undefined {
  const word = operator.replace(/^\$/, "").toLowerCase();
  return QUANTIFIERS.find((quantifier) => quantifier === word);
}

/** Whether a quantifier made the link, and not a dotted path. */
export function isQuantified(link: Link): boolean {
  return quantifiedLinks.has(link);
}

export function requireList(relation: Relation, operator: string, parameter: string): void {
  if (relation.many) return;
  throw invalid(
    parameter,
    msg`${quote(operator)} needs a list, and ${quote(relation.name)} is one record. Name a field of it, as in ${quote(`${relation.name}.id`)}.`,
  );
}

/** `condition` is about one record of the list. Those that the caller may not read do not count. */
export function quantify(
  viewer: Viewer,
  list: Relation,
  quantifier: Quantifier,
  condition: Condition,
): Condition {
  const link = linkFor(viewer, list, quantifier === "every" ? not(condition) : condition);
  quantifiedLinks.add(link);
  return quantifier === "some" ? { op: "some", link } : not({ op: "some", link });
}
