import type { ObjectModel, Relation } from "@plinth/schema";
import { type Condition, isPlainObject, LimitError, msg, quote } from "@plinth/types";
import type { Session } from "../session.ts";
import { planFilter } from "./filter.ts";
import {
  invalid,
  type Parameters,
  readNames,
  readParameters,
  readWholeNumber,
  wrongParameter,
} from "./parameters.ts";
import { readableFields, resolveField, resolveRelation } from "./path.ts";
import { planSort, type SortKey } from "./sort.ts";

/** What each record of an answer holds. */
export interface Projection {
  readonly columns: readonly string[];
  readonly expansions: readonly Expansion[];
}

/** A checked and authorised read of one object. */
export interface Read extends Projection {
  readonly object: ObjectModel;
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

type ReadParameter = "filters" | "fields" | "expand" | "sort" | "limit" | "skip";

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
  if (fields === undefined)
    return { columns: readableFields(session, object).map(({ name }) => name), expansions };

  const expanded = expansions.map(({ relation }) => relation);
  const named = readNames("fields", fields)
    .filter((name) => !expanded.some((relation) => relation.name === name))
    .map((name) => resolveField(session, object, name, "fields").name);
  return {
    columns: [...new Set(["id", ...named, ...expanded.map(({ from }) => from.name)])],
    expansions,
  };
}

export function planRead(
  session: Session,
  object: ObjectModel,
  parameters: Parameters<ReadParameter>,
  depth = 0,
): Read {
  const limit = readWholeNumber("limit", parameters.limit, 1);
  if (
    session.origin === "protocol" &&
    limit !== undefined &&
    limit > session.limits.max_page_size
  ) {
    throw new LimitError(
      msg`A page of ${limit} records is too large.`,
      "max_page_size",
      session.limits,
    );
  }
  const { columns, expansions } = planProjection(session, object, parameters, depth);
  return {
    object,
    columns,
    expansions,
    where: planFilter(session, object, parameters.filters),
    sort: planSort(session, object, parameters.sort),
    limit,
    skip: readWholeNumber("skip", parameters.skip, 0),
  };
}
