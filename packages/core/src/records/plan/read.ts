import {
  type Field,
  invalid,
  type ObjectModel,
  planFilter,
  type Relation,
  readableFields,
  resolveField,
  resolveRelation,
  wrongParameter,
} from "@plinth/schema";
import { type Condition, isPlainObject, LimitError, msg, quote } from "@plinth/types";
import type { Access } from "../../kernel/access/access.ts";
import type { Session } from "../../kernel/session.ts";
import { pathsOf } from "../compute/scope.ts";
import { type Parameters, readNames, readParameters, readWholeNumber } from "./parameters.ts";
import { planSort, type SortKey } from "./sort.ts";

/** What each record of an answer holds. */
export interface Projection {
  readonly object: ObjectModel;
  /** The stored columns to read. */
  readonly columns: readonly string[];
  readonly live: readonly Field[];
  /** The columns that are read only for the live formulas, and are then taken out. */
  readonly borrowed: readonly string[];
  /** The fields that the caller may read on some of the records only. */
  readonly masked: readonly Field[];
  readonly expansions: readonly Expansion[];
}

/** A checked and authorised read of one object. */
export interface Read extends Projection {
  readonly where: Condition | undefined;
  readonly sort: readonly SortKey[];
  readonly limit: number | undefined;
  readonly skip: number | undefined;
}

export interface Expansion {
  readonly relation: Relation;
  readonly read: Read;
  /** Whether a sort was asked for. Without one, a list of lookups keeps its own order. */
  readonly isSorted: boolean;
}

export type ReadParameter = "filters" | "fields" | "expand" | "sort" | "limit" | "skip";

const FOR_ONE: readonly ReadParameter[] = ["filters", "fields", "expand"];
export const READ_PARAMETERS: readonly ReadParameter[] = [...FOR_ONE, "sort", "limit", "skip"];

/** Each expansion is a query, so one request must not be able to ask for thousands. */
const MOST_EXPANSIONS = 100;

/** From `["account", "account.owner"]` to `{account: {expand: ["owner"]}}`. */
function nestPaths(paths: readonly string[]): Map<string, unknown> {
  const nested = new Map<string, { expand: string[] }>();
  for (const path of paths) {
    const [name = "", ...rest] = path.split(".");
    const query = nested.get(name) ?? { expand: [] };
    if (rest.length > 0) query.expand.push(rest.join("."));
    nested.set(name, query);
  }
  return nested;
}

function planExpansions(
  session: Session,
  object: ObjectModel,
  expand: unknown,
  depth: number,
): Expansion[] {
  if (expand === undefined) return [];
  const asked = isPlainObject(expand)
    ? Object.entries(expand)
    : [...nestPaths(readNames("expand", expand))];
  if (asked.length > 0 && depth >= session.limits.expand_depth) {
    throw new LimitError(msg`The expansion is nested too deeply.`, "expand_depth", session.limits);
  }
  return asked.flatMap(([name, query]): Expansion[] => {
    const relation = resolveRelation(session, object, name, "expand");
    if (query === false) return [];
    if (query !== true && !isPlainObject(query))
      throw wrongParameter(`expand.${name}`, msg`true or a query`, query);
    const parameters = readParameters(
      query === true ? {} : query,
      relation.many ? READ_PARAMETERS : FOR_ONE,
    );
    const read = planRead(session, relation.target, parameters, depth + 1);
    return [{ relation, read, isSorted: parameters.sort !== undefined }];
  });
}

function countExpansions(expansions: readonly Expansion[]): number {
  return expansions.reduce((count, { read }) => count + 1 + countExpansions(read.expansions), 0);
}

function project(
  { access }: Session,
  object: ObjectModel,
  fields: readonly Field[],
  expansions: readonly Expansion[],
): Projection {
  const masked = fields.filter((field) => access.shownOn(object, field));
  const live = fields.filter(({ isLive }) => isLive);
  if (live.length === 0)
    return {
      object,
      columns: fields.map(({ name }) => name),
      live,
      borrowed: [],
      masked,
      expansions,
    };
  const shown = fields.filter(({ isLive }) => !isLive).map(({ name }) => name);
  const read = pathsOf(live).flatMap(({ relations, field }) =>
    relations.length === 0 ? field.name : [],
  );
  const borrowed = [...new Set(read)].filter((name) => !shown.includes(name));
  return { object, columns: [...shown, ...borrowed], live, borrowed, masked, expansions };
}

const wholeRecords = new WeakMap<Access, Map<ObjectModel, Projection>>();

/** Most reads ask for whole records, and what those hold depends only on the caller's rights. */
function projectWhole(session: Session, object: ObjectModel): Projection {
  const known = wholeRecords.get(session.access) ?? new Map<ObjectModel, Projection>();
  let projection = known.get(object);
  if (!projection) {
    projection = project(session, object, readableFields(session, object), []);
    Object.freeze(projection.columns);
    wholeRecords.set(session.access, known.set(object, projection));
  }
  return projection;
}

export function readLimit({ origin, limits }: Session, given: unknown): number | undefined {
  const limit = readWholeNumber("limit", given, 1);
  if (origin === "library" || limit === undefined || limit <= limits.max_page_size) return limit;
  throw new LimitError(msg`A page of ${limit} records is too large.`, "max_page_size", limits);
}

export function planProjection(
  session: Session,
  object: ObjectModel,
  { fields, expand }: Parameters<"fields" | "expand">,
  depth = 0,
): Projection {
  const expansions = planExpansions(session, object, expand, depth);
  if (countExpansions(expansions) > MOST_EXPANSIONS) {
    throw invalid("expand", msg`${quote("expand")} names at most ${MOST_EXPANSIONS} relations.`);
  }
  if (fields === undefined) {
    const whole = projectWhole(session, object);
    return expansions.length === 0 ? whole : { ...whole, expansions };
  }

  const expanded = expansions.map(({ relation }) => relation);
  const named = readNames("fields", fields)
    .filter((name) => !expanded.some((relation) => relation.name === name))
    .map((name) => resolveField(session, object, name, "fields"));
  return project(
    session,
    object,
    [...new Set([object.fields.get("id") as Field, ...named, ...expanded.map(({ from }) => from)])],
    expansions,
  );
}

export function planRead(
  session: Session,
  object: ObjectModel,
  parameters: Parameters<ReadParameter>,
  depth = 0,
): Read {
  const limit = readLimit(session, parameters.limit);
  const { columns, live, borrowed, masked, expansions } = planProjection(
    session,
    object,
    parameters,
    depth,
  );
  return {
    object,
    columns,
    live,
    borrowed,
    masked,
    expansions,
    where: planFilter(session, object, parameters.filters),
    sort: planSort(session, object, parameters.sort),
    limit,
    skip: readWholeNumber("skip", parameters.skip, 0),
  };
}
