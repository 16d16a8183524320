import { type Condition, type Json, type Link, not, type Values } from "@plinth/types";
import type { FieldTerm } from "../filters/filter.ts";
import { inObjectForm } from "../filters/operators.ts";
import type { ObjectModel, Relation } from "../model.ts";

/* Leads from a grant's compiled condition back to the terms that its author wrote. */

interface WrittenTerm {
  readonly field: string;
  /** What stands after the field's name in the object form. */
  readonly test: Json;
  readonly namesUser: boolean;
}

const written = new WeakMap<Condition, WrittenTerm>();

/** A value that follows the clock goes on following it. */
function copyOf(condition: Condition): Condition {
  return Object.create(Object.prototype, Object.getOwnPropertyDescriptors(condition));
}

/** Gives a copy of the term's condition, which remembers it. */
export function rememberTerm(compiled: Condition, term: FieldTerm, namesUser: boolean): Condition {
  const condition = compiled.op === "not" ? not(copyOf(compiled.term)) : copyOf(compiled);
  const [field, operator, value] = [
    [term.field.name, ...(term.keys ?? [])].join("."),
    inObjectForm(term.operator),
    term.value as Json,
  ];
  const test = operator === "$eq" ? value : { [operator]: value };
  written.set(condition, { field, test, namesUser });
  // A second negation takes the first one off.
  if (condition.op === "not")
    written.set(condition.term, { field, test: { $not: test }, namesUser });
  return condition;
}

export function termBehind(condition: Condition): WrittenTerm | undefined {
  return written.get(condition);
}

/** Of a child list's names, the last is the shortest. */
export function relationOf({ from, table, to }: Link, object: ObjectModel): Relation {
  return [...object.relations.values()].findLast(
    (each) => each.from.name === from && each.target.table.name === table && each.to.name === to,
  ) as Relation;
}

/** Each `field` here starts with the links that lead to it. */
function termsIn(condition: Condition | undefined): WrittenTerm[] {
  const term = condition && written.get(condition);
  if (!condition || term) return term ? [term] : [];
  if (condition.op === "not") return termsIn(condition.term);
  if (condition.op !== "some") return "terms" in condition ? condition.terms.flatMap(termsIn) : [];
  const { from, table, to, where } = condition.link;
  return termsIn(where).map((each) => ({ ...each, field: `${from} ${table} ${to} ${each.field}` }));
}

export function namesUser(condition: Condition): boolean {
  return termsIn(condition).some((term) => term.namesUser);
}

/** The same text for two conditions on the same fields. */
export function fieldsIn(condition: Condition): string {
  return [...new Set(termsIn(condition).map(({ field }) => field))].sort().join();
}

/** The condition as a filter in the object form, with `$some` for each list. */
export function asFilter(condition: Condition, object: ObjectModel, prefix = ""): Values {
  const term = written.get(condition);
  if (term) return { [prefix + term.field]: term.test };
  if (condition.op === "not") return { $not: asFilter(condition.term, object, prefix) };
  if (condition.op === "some") {
    const { name, target, many } = relationOf(condition.link, object);
    const where = condition.link.where as Condition;
    return many
      ? { [prefix + name]: { $some: asFilter(where, target) } }
      : asFilter(where, target, `${prefix}${name}.`);
  }
  const parts =
    "terms" in condition ? condition.terms.map((each) => asFilter(each, object, prefix)) : [];
  if (condition.op === "or") return { $or: parts };
  const keys = parts.flatMap(Object.keys);
  return new Set(keys).size === keys.length ? Object.assign({}, ...parts) : { $and: parts };
}
