import { allOf, anyOf, type Condition, type Link, not } from "@plinth/types";
import { isQuantified } from "../filters/quantifiers.ts";
import type { ObjectModel, Relation } from "../model.ts";
import { fieldsIn, namesUser, relationOf, termBehind } from "./terms.ts";

/*
 * In a query, `{memberships.user: me, memberships.role: admin}` may match two memberships. In a grant
 * that would make every member an admin, so there such conditions are about the same record.
 */

/** Conditions that have been joined into one about a single record of the list at `path`. */
export interface Joined {
  readonly path: string;
  readonly list: Relation;
  readonly where: Condition;
}

/** The record that a condition is about, and the dotted path that leads to it. */
interface Position {
  readonly object: ObjectModel;
  readonly prefix: string;
  /** Under a negation, a narrower condition would make a wider grant. */
  readonly isNegated: boolean;
  readonly joined: Joined[];
}

/** A condition that does nothing but follow one relation. */
interface Step {
  readonly relation: Relation;
  readonly where: Condition;
  /** Whether it was written with `$some`. Two of those are how an author asks for two records. */
  readonly isQuantified: boolean;
}

/** The conditions under `and`, or under `or`, however they are nested. */
function partsOf(condition: Condition, op: "and" | "or"): readonly Condition[] {
  if (condition.op !== op || termBehind(condition)) return [condition];
  return condition.terms.flatMap((term) => partsOf(term, op));
}

/** Alternatives that all follow one relation are one step too. */
function stepOf(condition: Condition, object: ObjectModel): Step | undefined {
  const links = partsOf(condition, "or").map((part) =>
    part.op === "some" ? part.link : undefined,
  );
  const relation = links[0] && relationOf(links[0], object);
  if (!relation || !links.every((link) => link && relationOf(link, object) === relation))
    return undefined;
  return {
    relation,
    where: anyOf(links.flatMap((link) => link?.where ?? [])),
    isQuantified: links.every((link) => link && isQuantified(link)),
  };
}

function relationsIn(condition: Condition, object: ObjectModel): Relation[] {
  if (condition.op === "some") return [relationOf(condition.link, object)];
  return "terms" in condition ? condition.terms.flatMap((term) => relationsIn(term, object)) : [];
}

/** An `or` of which only some alternatives follow a relation that another of the terms follows. */
function findFork(terms: readonly Condition[], object: ObjectModel): Condition | undefined {
  return terms.find((term) => {
    if (term.op !== "or" || stepOf(term, object)) return false;
    const others = relationsIn(allOf(terms.filter((other) => other !== term)), object);
    return relationsIn(term, object).some((relation) => others.includes(relation));
  });
}

/** Each condition that names the user takes those on other fields with it. The rest stay alone. */
function groupByRecord(steps: readonly Step[]): Step[][] {
  const groups = new Map<string, Step[]>();
  for (const personal of steps.filter(({ where }) => namesUser(where))) {
    const joins = ({ where, isQuantified }: Step): boolean =>
      fieldsIn(where) !== fieldsIn(personal.where) && !(isQuantified && personal.isQuantified);
    const group = steps.filter((step) => step === personal || joins(step));
    groups.set(group.map((step) => steps.indexOf(step)).join(), group);
  }
  const taken = [...groups.values()].flat();
  return [
    ...groups.values(),
    ...steps.filter((step) => !taken.includes(step)).map((step) => [step]),
  ];
}

function inside({ prefix, ...position }: Position, { name, target }: Relation): Position {
  return { ...position, object: target, prefix: `${prefix}${name}.` };
}

function follow(relation: Relation, steps: readonly Step[], position: Position): Condition {
  const wheres = steps.map(({ where }) => where);
  const { from, to, target, name, many } = relation;
  const isJoin = many && wheres.length > 1;
  // A join that lies inside another is shown as part of that one.
  const joined = isJoin ? [] : position.joined;
  const where = narrow(allOf(wheres), { ...inside(position, relation), joined });
  if (isJoin) position.joined.push({ path: position.prefix + name, list: relation, where });
  return { op: "some", link: { from: from.name, table: target.table.name, to: to.name, where } };
}

function narrowAll(terms: readonly Condition[], position: Position): Condition {
  const fork = findFork(terms, position.object);
  if (fork) {
    const rest = terms.filter((term) => term !== fork);
    return anyOf(partsOf(fork, "or").map((way) => narrow(allOf([way, ...rest]), position)));
  }

  const parts: Condition[] = [];
  const steps = new Map<Relation, Step[]>();
  for (const term of terms) {
    const step = stepOf(term, position.object);
    if (step) steps.set(step.relation, [...(steps.get(step.relation) ?? []), step]);
    else parts.push(narrow(term, position));
  }
  for (const [relation, alike] of steps) {
    const groups = relation.many ? groupByRecord(alike) : [alike];
    parts.push(...groups.map((group) => follow(relation, group, position)));
  }
  return allOf(parts);
}

function narrowLink(link: Link, position: Position): Link {
  const within = inside(position, relationOf(link, position.object));
  return { ...link, where: link.where && narrow(link.where, within) };
}

function narrow(condition: Condition, position: Position): Condition {
  if (termBehind(condition)) return condition;
  if (condition.op === "not")
    return not(narrow(condition.term, { ...position, isNegated: !position.isNegated }));
  if (condition.op === "some") return { op: "some", link: narrowLink(condition.link, position) };
  if (condition.op === "and" && !position.isNegated)
    return narrowAll(partsOf(condition, "and"), position);
  return "terms" in condition
    ? { op: condition.op, terms: condition.terms.map((term) => narrow(term, position)) }
    : condition;
}

/** A grant's condition, which holds on no more records than before, and what was joined in it. */
export function joinSameRecords(
  condition: Condition,
  object: ObjectModel,
): { condition: Condition; joined: readonly Joined[] } {
  const joined: Joined[] = [];
  return { condition: narrow(condition, { object, prefix: "", isNegated: false, joined }), joined };
}
