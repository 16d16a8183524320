import { isDeepStrictEqual } from "node:util";
import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { cell, type Json, msg, own, type Row } from "@plinth/types";
import { applyTally } from "../compute/rollup.ts";
import { Tally } from "../compute/tally.ts";
import { COMPUTED_TYPES } from "../store/stored-records.ts";
import { typeOf } from "../store/table-change.ts";
import { isBlank, REQUIRED } from "../write/input.ts";
import { type Problem, problemWith, refuseIfAny } from "../write/problems.ts";
import { stampUpdate } from "../write/store.ts";
import type { Write } from "../write/write.ts";
import type { TrashEntry } from "./trash.ts";

/** A stored value, if the field as it is declared today can hold it unchanged. */
function revive(field: Field, value: Json, storedType: string | null | undefined): Json | Refusal {
  if (field.required && isBlank(field, value)) return REQUIRED;
  if (value === null || field.origin === "system") return value;
  const isFree =
    field.secret || (field.computed?.kind === "autonumber" && typeof value === "string");
  const parsed = isFree ? value : field.parse(value);
  const isSameKind =
    field.secret === (storedType === "password") &&
    (field.computed?.kind ?? "autonumber") === "autonumber";
  if (isSameKind && (parsed instanceof Refusal || isDeepStrictEqual(parsed, value))) return parsed;
  return new Refusal("type", msg`has been redefined, and cannot hold its value unchanged`);
}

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
      if (!name.startsWith("_") && storedType === typeOf(column)) row[name] = cell(data, name);
      continue;
    }
    const isDerived = field.computed && COMPUTED_TYPES.includes(storedType ?? undefined);
    const stored =
      storedType === undefined ? (field.defaultValue?.({}, now) ?? null) : cell(data, name);
    const value = isDerived ? null : revive(field, stored, storedType);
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
