import type { Field, ObjectModel } from "@plinth/schema";
import type { Condition } from "@plinth/types";
import type { Session } from "../session.ts";
import { both } from "./conditions.ts";
import { readFilter } from "./filter-syntax.ts";
import { applyOperator, type Subject } from "./operators.ts";
import { along, resolvePath } from "./path.ts";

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

/** The records that match the filter and that the caller may read. */
export function planFilter(
  session: Session,
  object: ObjectModel,
  filters: unknown,
): Condition | undefined {
  const wanted = readFilter(filters, "filters", session.limits, (name, operator, value, scope) => {
    const path = resolvePath(session, object, name, scope.parameter);
    // Each step of a path is a subquery, and costs like a term.
    scope.spend(path.relations.length);
    return along(
      session,
      path,
      applyOperator(subjectFor(name, path.field), operator, value, scope),
    );
  });
  return both(wanted, session.access.rows(object, "read"));
}
