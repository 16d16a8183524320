import { type Column, type Index, PROJECT_COLUMN, type Table } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Field, ObjectModel } from "../model.ts";
import { compileIndexes } from "./indexes.ts";
import type { DeclaredObject } from "./object.ts";

/** Nearly every app lists its records newest first, so every object has this index. */
export const BY_AGE: Index = { columns: ["created_at"], unique: false };

function columnsFor(
  { name, storage, rules, computed, isLive }: Field,
  formerly: string | undefined,
): Column[] {
  if (isLive) return [];
  const tally = computed?.kind === "summary" ? computed.tallyColumn : undefined;
  const hidden: Column[] = tally ? [{ name: tally, kind: "text", rules }] : [];
  return [{ name, ...storage, rules, ...(formerly && { notes: { formerly } }) }, ...hidden];
}

function textIndexesOf({ columns, indexes }: Table): Index[] {
  const isText = (name: string): boolean =>
    name !== "id" &&
    !name.startsWith("_") &&
    columns.some((column) => column.name === name && ["text", "list"].includes(column.kind));
  return indexes
    .map((index) => ({ ...index, columns: index.columns.filter(isText) }))
    .filter((index) => index.columns.length > 0);
}

/** The hidden column and index behind each rule that has a key. */
function ruleKeysOf({ rules }: ObjectModel): { column: Column; index: Index }[] {
  return rules.flatMap(({ check, severity }) => {
    if (!("keyFor" in check)) return [];
    const column: Column = { name: check.column, kind: "text", rules: check.rules };
    // A rule that only warns must not refuse.
    if (check.kind === "unique")
      return { column, index: { columns: [check.column], unique: severity === "error" } };
    // Most stored ranges end before a new one begins, so the end comes first.
    const columns = [check.column, check.until.name, check.from.name];
    return { column, index: { columns, unique: false } };
  });
}

/** Gives an object its table, once its fields and rules are all known. */
export function buildTable(
  { object, fields, names, settings }: DeclaredObject,
  report: Report,
): void {
  const keys = ruleKeysOf(object);
  const declared = compileIndexes(fields, names, settings.indexes ?? [], report);
  const hasOwnByAge = declared.some(({ columns }) => columns.join() === "created_at");
  const isPerProject = object.scope === "project";
  const project: Column[] = isPerProject ? [{ name: PROJECT_COLUMN, kind: "text" }] : [];
  object.table = {
    ...object.table,
    ...(isPerProject && { perProject: true }),
    columns: [
      ...[...object.fields.values()].flatMap((field) =>
        columnsFor(field, fields.get(field.name)?.renamedFrom),
      ),
      ...[...keys, ...object.hidden].map(({ column }) => column),
      ...project,
    ],
    indexes: [
      ...declared,
      ...(hasOwnByAge ? [] : [BY_AGE]),
      ...[...keys, ...object.hidden].flatMap(({ index }) => index ?? []),
    ],
  };
  object.textIndexes = textIndexesOf(object.table);
}
