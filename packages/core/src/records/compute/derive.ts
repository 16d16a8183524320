import { type ObjectModel, Refusal } from "@plinth/schema";
import type { Row } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import { checkIndexedText } from "../write/validate.ts";
import { ownScope } from "./scope.ts";

/** Sets all that follows from a row's other values: stored formulas, the keys of uniqueness rules, and what finds it. */
export function derive(object: ObjectModel, row: Row, before?: Row): Problem[] {
  const problems: Problem[] = [];
  const scope = ownScope(row);
  for (const field of object.derived) {
    const value = field.computed?.kind === "formula" ? field.computed.value(scope) : null;
    if (value instanceof Refusal) problems.push(problemWith(field, value));
    row[field.name] = value instanceof Refusal ? null : value;
  }
  for (const { check } of object.rules)
    if ("keyFor" in check) row[check.column] = check.keyFor(scope);
  for (const { column, valueFor, isCostly, reads } of object.hidden) {
    const isKept = isCostly && before && reads.every((name) => row[name] === before[name]);
    if (valueFor && !isKept) row[column.name] = valueFor(row);
  }
  return [...problems, ...checkIndexedText(object, row)];
}
