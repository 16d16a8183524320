import { convert, type ObjectModel, Refusal } from "@plinth/schema";
import { cell, own, type Row } from "@plinth/types";
import { type Problem, problemWith, refuseIfAny } from "../../kernel/problems.ts";
import { ARCHIVED, typeOf } from "../columns/columns.ts";
import { COMPUTED_TYPES, fit } from "../columns/fit.ts";
import { applyTally } from "../compute/rollup.ts";
import { Tally } from "../compute/tally.ts";
import { stampUpdate } from "../write/save.ts";
import type { Write } from "../write/write.ts";
import type { TrashEntry } from "./trash.ts";

/** The row for a record that comes back. Its summaries start again, as its children follow it. */
export function rebuild(
  { session, now }: Write,
  object: ObjectModel,
  { data, types }: TrashEntry,
): Row {
  const row: Row = { id: data.id };
  const problems: Problem[] = [];
  for (const column of session.engine.storedColumns(object)) {
    const { name } = column;
    const field = object.fields.get(name);
    const storedType = own(types, name);
    if (!field || field.isLive) {
      const isKept =
        (!name.startsWith("_") || name.startsWith(ARCHIVED)) &&
        (storedType === "password") === (typeOf(column) === "password");
      if (isKept) row[name] = convert(cell(data, name), column.kind) ?? null;
      continue;
    }
    const isDerived = field.computed && COMPUTED_TYPES.includes(storedType ?? undefined);
    const stored =
      storedType === undefined ? (field.defaultValue?.({}, now) ?? null) : cell(data, name);
    const value = isDerived ? null : fit(field, stored, storedType);
    if (value instanceof Refusal) problems.push(problemWith(field, value));
    else row[name] = value;
  }
  for (const field of object.fields.values()) {
    if (field.computed?.kind === "summary")
      problems.push(...applyTally(row, field, new Tally(field)));
  }
  refuseIfAny(problems);
  return Object.assign(row, stampUpdate(session, data, now));
}
