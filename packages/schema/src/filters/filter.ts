import { both, type Condition, msg, quote } from "@plinth/types";
import type { Field, ObjectModel, Relation } from "../model.ts";
import { withCaller } from "./caller.ts";
import { invalid } from "./errors.ts";
import { applyOperator } from "./operators.ts";
import { along, resolvePath, resolveRelations, type Viewer } from "./path.ts";
import { quantifierIn, quantify, requireList } from "./quantifiers.ts";
import { subjectFor } from "./subject.ts";
import { isEmptyFilter, type ReadTerm, readFilter } from "./syntax.ts";

/** A condition on one field, as it was written. */
export interface FieldTerm {
  readonly field: Field;
  /** Those that lead on into a `json` field or a location. */
  readonly keys?: readonly string[];
  readonly operator: string;
  readonly value: unknown;
}

/** Lets a filter in a file check a term, or put another value in, before it is compared. */
export type PlanTerm = (term: FieldTerm, compareWith: (value: unknown) => Condition) => Condition;

/** Reads the terms about one record of `object`, which lies `depth` relations from the filter's own. */
function termsOn(
  viewer: Viewer,
  object: ObjectModel,
  planTerm: PlanTerm | undefined,
  depth: number,
): ReadTerm {
  const onField: ReadTerm = (name, operator, value, scope) => {
    const { relations, field, keys } = resolvePath(viewer, object, name, scope.parameter, depth);
    // Each step of a path is a subquery, and costs like a term.
    scope.spend(relations.length);
    const subject = subjectFor(name, field, keys);
    const compareWith = (operand: unknown): Condition =>
      applyOperator(subject, operator, operand, scope);
    const owner = relations.at(-1)?.target ?? object;
    const condition = planTerm
      ? planTerm({ field, keys, operator, value }, compareWith)
      : compareWith(withCaller(viewer, owner, field, value, scope));
    return along(viewer, relations, condition);
  };

  return (name, operator, value, scope) => {
    const quantifier = quantifierIn(operator);
    if (!quantifier) return onField(name, operator, value, scope);

    const { parameter } = scope;
    const path = resolveRelations(viewer, object, name.split("."), {
      text: name,
      parameter,
      depth,
    });
    const list = path.at(-1) as Relation;
    requireList(list, operator, parameter);
    if (isEmptyFilter(value))
      throw invalid(
        parameter,
        msg`${quote(operator)} on ${quote(name)} needs a condition. For any record at all, write {"id": {"$null": false}}.`,
      );
    scope.spend(path.length - 1);
    const inner = scope.readInner(
      value,
      termsOn(viewer, list.target, planTerm, depth + path.length),
    );
    return along(viewer, path.slice(0, -1), quantify(viewer, list, quantifier, inner));
  };
}

/** The records that match the filter and that the caller may read. */
export function planFilter(
  viewer: Viewer,
  object: ObjectModel,
  filters: unknown,
  planTerm?: PlanTerm,
): Condition | undefined {
  const wanted = readFilter(filters, "filters", viewer, termsOn(viewer, object, planTerm, 0));
  return both(wanted, viewer.access.rows(object, "read"));
}
