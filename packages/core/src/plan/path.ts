import { didYouMean, type Field, type ObjectModel, type Relation } from "@plinth/schema";
import {
  type ColumnPath,
  type Condition,
  ForbiddenError,
  LimitError,
  type Link,
  msg,
  quote,
} from "@plinth/types";
import type { Session } from "../session.ts";
import { both, holdsWhenUnset, not } from "./conditions.ts";
import { invalid } from "./parameters.ts";

/** A field, and the relations that lead to it. */
export interface Path {
  readonly relations: readonly Relation[];
  readonly field: Field;
}

export function readableFields(session: Session, object: ObjectModel): Field[] {
  return [...object.fields.values()].filter((field) => session.access.canRead(object, field));
}

function requireReadable(
  session: Session,
  object: ObjectModel,
  field: Field,
  parameter: string,
): void {
  if (session.access.canRead(object, field)) return;
  if (field.secret)
    throw invalid(parameter, msg`${quote(field.name)} is write-only, so a query cannot name it.`);
  throw new ForbiddenError({
    message: msg`You may not read ${quote(field.name)} of ${quote(object.name)}.`,
    details: { parameter, required_permission: `${object.name}:read` },
  });
}

export function resolveField(
  session: Session,
  object: ObjectModel,
  name: string,
  parameter: string,
): Field {
  const field = object.fields.get(name === "_id" ? "id" : name);
  if (field) {
    requireReadable(session, object, field, parameter);
    return field;
  }
  const relation = object.relations.get(name);
  if (relation && session.reaches(relation.target)) {
    throw invalid(
      parameter,
      msg`${quote(name)} is a child list. Expand it, or name a field of it, as in ${quote(`${name}.id`)}.`,
    );
  }
  const hint = didYouMean(
    name,
    readableFields(session, object).map((each) => each.name),
  );
  throw invalid(parameter, msg`${quote(object.name)} has no field ${quote(name)}. ${hint}`);
}

export function resolveRelation(
  session: Session,
  object: ObjectModel,
  name: string,
  parameter: string,
): Relation {
  const relation = object.relations.get(name);
  if (relation && session.reaches(relation.target)) {
    requireReadable(session, object, relation.from, parameter);
    if (relation.kind === "children" && session.access.allows(relation.target, "read")) {
      requireReadable(session, relation.target, relation.to, parameter);
    }
    return relation;
  }
  const known = [...object.relations.values()].filter(
    ({ target, from }) =>
      session.reaches(target) &&
      session.access.knows(target) &&
      session.access.canRead(object, from),
  );
  const hint = didYouMean(
    name,
    known.map((each) => each.name),
  );
  throw invalid(
    parameter,
    msg`${quote(object.name)} has no lookup or child list ${quote(name)}. ${hint}`,
  );
}

export function resolvePath(
  session: Session,
  object: ObjectModel,
  text: string,
  parameter: string,
): Path {
  const names = text.split(".");
  const last = names.pop() ?? "";
  if (names.length > session.limits.expand_depth) {
    throw new LimitError(
      msg`The path ${quote(text)} follows too many relations.`,
      "expand_depth",
      session.limits,
    );
  }

  let current = object;
  const relations = names.map((name) => {
    const relation = resolveRelation(session, current, name, parameter);
    current = relation.target;
    if (current.datasource === object.datasource) return relation;
    throw invalid(
      parameter,
      msg`${quote(text)} crosses from the datasource ${quote(object.datasource)} to ${quote(current.datasource)}. Such a relation can only be expanded.`,
    );
  });
  return { relations, field: resolveField(session, current, last, parameter) };
}

/** A link reaches only records that the caller may read, so the others have no effect. */
function linkFor(session: Session, { from, to, target }: Relation, where?: Condition): Link {
  return {
    from: from.name,
    table: target.table.name,
    to: to.name,
    where: both(where, session.access.rows(target, "read")),
  };
}

/**
 * Moves a condition on a path's field to the record that the path starts at. Through a list it
 * means "some". Through a lookup that is unset, the field is unset too.
 */
export function along(session: Session, { relations }: Path, condition: Condition): Condition {
  return relations.reduceRight((inner: Condition, relation): Condition => {
    const some = (where: Condition): Condition => ({
      op: "some",
      link: linkFor(session, relation, where),
    });
    return !relation.many && holdsWhenUnset(inner) ? not(some(not(inner))) : some(inner);
  }, condition);
}

/** For sorting and grouping, which need one comparable value from each record. */
export function singleValueAt(
  session: Session,
  { relations, field }: Path,
  parameter: string,
): ColumnPath {
  const list = relations.find(({ many }) => many);
  if (list || field.storage.kind === "list" || field.storage.kind === "json") {
    throw invalid(
      parameter,
      msg`${quote(parameter)} needs single values, and ${quote((list ?? field).name)} holds a list or JSON.`,
    );
  }
  if (relations.length === 0) return { column: field.name };
  return { through: relations.map((relation) => linkFor(session, relation)), column: field.name };
}
