import { cell, coordinateColumns, coordinatesOf, type Point } from "@plinth/types";
import type { Field, HiddenColumn } from "../model.ts";
import { SEARCH_COLUMN, wordsColumnOf } from "../search/compile-search.ts";
import { orderColumn, orderColumnOf } from "../text/natural-order.ts";
import { findingAid } from "./finding-aid.ts";

function coordinatesFor({ name, indexed }: Field): HiddenColumn[] {
  const columns = coordinateColumns(name);
  return columns.map((column, axis) => ({
    column: findingAid(column, "float", [name]),
    index: indexed && axis === 0 ? { columns, unique: false } : undefined,
    reads: [name],
    valueFor(row) {
      const place = cell(row, name) as Point | null;
      return place && (coordinatesOf(place)[axis] ?? null);
    },
  }));
}

/** The hidden columns by which a field is sorted or compared. */
export function hiddenColumnsFor(field: Field): HiddenColumn[] {
  if (field.type === "location") return coordinatesFor(field);
  return field.sortsNaturally ? [orderColumn(field)] : [];
}

/** Every hidden column that may hold something of a field's values. */
export function columnsMadeFrom(field: string): string[] {
  return [SEARCH_COLUMN, wordsColumnOf(field), orderColumnOf(field), ...coordinateColumns(field)];
}
