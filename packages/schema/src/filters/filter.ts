import { both, type Condition } from "@plinth/types";
import type { Field, ObjectModel } from "../model.ts";
import { applyOperator, type Subject } from "./operators.ts";
import { along, resolvePath, type Viewer } from "./path.ts";
import { readFilter } from "./syntax.ts";

export function subjectFor(name: string, field: Field): Subject {
  const holdsIds = field.name === "id" || field.lookup !== undefined;
  return {
    name,
    column: field.name,
    kind: field.storage.kind,
    normalize(value) {
      if (holdsIds && Number.isSafeInteger(value)) return String(value);
      return field.normalize && typeof value === "string" ? field.normalize(value) : value;
    },
  };
}

/** The records that match the filter and that the caller may read. `resolve` gives the value to compare with. */
export function planFilter(
  viewer: Viewer,
  object: ObjectModel,
  filters: unknown,
  resolve?: (field: Field, operator: string, value: unknown) => unknown,
): Condition | undefined {
  const wanted = readFilter(filters, "filters", viewer.limits, (name, operator, value, scope) => {
    const path = resolvePath(viewer, object, name, scope.parameter);
    // Each step of a path is a subquery, and costs like a term.
    scope.spend(path.relations.length);
    const operand = resolve ? resolve(path.field, operator, value) : value;
    return along(
      viewer,
      path,
      applyOperator(subjectFor(name, path.field), operator, operand, scope),
    );
  });
  return both(wanted, viewer.access.rows(object, "read"));
}
