import {
  both,
  type Clock,
  type Condition,
  ForbiddenError,
  holdsWhenUnset,
  LimitError,
  type Limits,
  type Link,
  msg,
  not,
  quote,
} from "@plinth/types";
import type { Field, ObjectModel, Relation } from "../model.ts";
import { didYouMean } from "../suggest.ts";
import type { TimeZone } from "../time/zone.ts";
import { invalid } from "./errors.ts";
import { checkKeys, hasKeys } from "./keys.ts";

/** Whose eyes a filter is read with. */
export interface Viewer {
  readonly limits: Limits;
  readonly timeZone: TimeZone;
  readonly clock: Clock;
  /** What `$current_user.id` stands for. */
  readonly callerId?: string | null;
  readonly access: {
    knows(object: ObjectModel): boolean;
    allows(object: ObjectModel, action: "read"): boolean;
    rows(object: ObjectModel, action: "read"): Condition | undefined;
    canRead(object: ObjectModel, field: Field): boolean;
    shownOn(object: ObjectModel, field: Field): Condition | undefined;
  };
  reaches(object: ObjectModel): boolean;
}

/** A field, and the relations that lead to it. */
export interface Path {
  readonly relations: readonly Relation[];
  readonly field: Field;
  /** Those that lead on into a `json` field or a location. */
  readonly keys?: readonly string[];
}

export function readableFields(viewer: Viewer, object: ObjectModel): Field[] {
  return [...object.fields.values()].filter((field) => viewer.access.canRead(object, field));
}

/** These only show a field. All others compare its values, on every record that the caller may read. */
const SHOWING = ["fields", "expand"];

function requireReadable(
  viewer: Viewer,
  object: ObjectModel,
  field: Field,
  parameter: string,
  isOnlyShown = SHOWING.includes(parameter),
): void {
  const { access } = viewer;
  if (access.canRead(object, field) && (isOnlyShown || !access.shownOn(object, field))) return;
  if (field.secret)
    throw invalid(parameter, msg`${quote(field.name)} is write-only, so a query cannot name it.`);
  throw new ForbiddenError({
    message: access.canRead(object, field)
      ? msg`You may read ${quote(field.name)} on only some of the ${quote(object.name)} that you see, so ${quote(parameter)} cannot name it.`
      : msg`You may not read ${quote(field.name)} of ${quote(object.name)}.`,
    details: { parameter, required_permission: `${object.permissions.resources[0]}:read` },
  });
}

export function resolveField(
  viewer: Viewer,
  object: ObjectModel,
  name: string,
  parameter: string,
): Field {
  const field = object.fields.get(name === "_id" ? "id" : name);
  if (field) {
    requireReadable(viewer, object, field, parameter);
    return field;
  }
  if (parameter === "fields" && /[.*]/.test(name)) {
    throw invalid(
      parameter,
      msg`\`fields\` takes plain names, and not ${quote(name)}. Leave it out for all fields, and use \`expand\` for related ones.`,
    );
  }
  const relation = object.relations.get(name);
  if (relation && viewer.reaches(relation.target)) {
    throw invalid(
      parameter,
      parameter === "filters"
        ? msg`${quote(name)} is a child list. Use $some, $none or $every on it, or name a field of it, as in ${quote(`${name}.id`)}.`
        : msg`${quote(name)} is a child list. Expand it, or name a field of it, as in ${quote(`${name}.id`)}.`,
    );
  }
  const hint = didYouMean(
    name,
    viewer.access.knows(object) ? readableFields(viewer, object).map((each) => each.name) : [],
  );
  throw invalid(parameter, msg`${quote(object.name)} has no field ${quote(name)}. ${hint}`);
}

export function resolveRelation(
  viewer: Viewer,
  object: ObjectModel,
  name: string,
  parameter: string,
): Relation {
  const relation = object.relations.get(name);
  if (relation && viewer.reaches(relation.target)) {
    requireReadable(viewer, object, relation.from, parameter);
    if (relation.kind === "children" && viewer.access.allows(relation.target, "read")) {
      requireReadable(viewer, relation.target, relation.to, parameter, false);
    }
    return relation;
  }
  const known = [...object.relations.values()].filter(
    ({ target, from }) =>
      viewer.access.knows(object) &&
      viewer.reaches(target) &&
      viewer.access.knows(target) &&
      viewer.access.canRead(object, from),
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

/** The relations that these steps of a path follow. `depth` counts those that lead to `object`. */
export function resolveRelations(
  viewer: Viewer,
  object: ObjectModel,
  names: readonly string[],
  { text, parameter, depth }: { text: string; parameter: string; depth: number },
): Relation[] {
  if (depth + names.length > viewer.limits.expand_depth) {
    throw new LimitError(
      msg`The path ${quote(text)} follows too many relations.`,
      "expand_depth",
      viewer.limits,
    );
  }

  let current = object;
  return names.map((name) => {
    const relation = resolveRelation(viewer, current, name, parameter);
    current = relation.target;
    if (current.datasource === object.datasource) return relation;
    throw invalid(
      parameter,
      msg`${quote(text)} crosses from the datasource ${quote(object.datasource)} to ${quote(current.datasource)}. Such a relation can only be expanded.`,
    );
  });
}

/** Where the field stands among a path's names: it is the last, or the first that has keys in it. */
export function positionOfField(object: ObjectModel, names: readonly string[]): number {
  let owner: ObjectModel | undefined = object;
  for (const [at, name] of names.entries()) {
    if (hasKeys(owner?.fields.get(name))) return at;
    owner = owner?.relations.get(name)?.target;
  }
  return names.length - 1;
}

export function resolvePath(
  viewer: Viewer,
  object: ObjectModel,
  text: string,
  parameter: string,
  depth = 0,
): Path {
  const names = text.split(".");
  const [last = "", ...keys] = names.splice(names.length > 1 ? positionOfField(object, names) : 0);
  const relations = resolveRelations(viewer, object, names, { text, parameter, depth });
  const field = resolveField(viewer, relations.at(-1)?.target ?? object, last, parameter);
  if (keys.length > 0) return { relations, field, keys: checkKeys(field, keys, parameter) };
  if (!field.isLive) return { relations, field };
  throw invalid(
    parameter,
    msg`${quote(text)} cannot be filtered, sorted or grouped by: its formula depends on the clock, the caller or another record. Use the fields that it reads.`,
  );
}

/** A link reaches only records that the caller may read, so the others have no effect. */
export function linkFor(viewer: Viewer, { from, to, target }: Relation, where?: Condition): Link {
  return {
    from: from.name,
    table: target.table.name,
    to: to.name,
    where: both(where, viewer.access.rows(target, "read")),
  };
}

/**
 * Moves a condition on a path's end to the record that the path starts at. Through a list it
 * means "some". Through a lookup that is unset, the field is unset too.
 */
export function along(
  viewer: Viewer,
  relations: readonly Relation[],
  condition: Condition,
): Condition {
  return relations.reduceRight((inner: Condition, relation): Condition => {
    const some = (where: Condition): Condition => ({
      op: "some",
      link: linkFor(viewer, relation, where),
    });
    return !relation.many && holdsWhenUnset(inner) ? not(some(not(inner))) : some(inner);
  }, condition);
}
