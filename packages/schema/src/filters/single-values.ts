import { type ColumnPath, type Inside, msg, quote } from "@plinth/types";
import { invalid } from "./errors.ts";
import { linkFor, type Path, type Viewer } from "./path.ts";

/* Sorts, groups and functions need one comparable value from each record. */

/** Unset values are the smallest, so sorting by these in turn puts booleans first, then numbers, then text. */
const JSON_TYPES: readonly Inside["type"][] = ["string", "number", "boolean"];

/** `type` says which values count at a key in JSON. */
export function singleValueAt(
  viewer: Viewer,
  { relations, field, keys }: Path,
  parameter: string,
  type: Inside["type"] = "number",
): ColumnPath {
  const list = relations.find(({ many }) => many);
  if (list || field.storage.kind === "list" || (field.storage.kind === "json" && !keys)) {
    throw invalid(
      parameter,
      msg`${quote(parameter)} needs single values, and ${quote((list ?? field).name)} holds a list or JSON.`,
    );
  }
  return {
    through: relations.length > 0 ? relations.map((each) => linkFor(viewer, each)) : undefined,
    column: field.name,
    inside: keys && { keys, type },
  };
}

/** The path's value as columns, of which at most one is set: one for each type that it may have. */
export function partsAt(viewer: Viewer, path: Path, parameter: string): ColumnPath[] {
  if (path.field.type !== "json") return [singleValueAt(viewer, path, parameter)];
  return JSON_TYPES.map((type) => singleValueAt(viewer, path, parameter, type));
}
