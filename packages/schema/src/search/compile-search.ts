import { type Column, cell, textsIn } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Field, HiddenColumn } from "../model.ts";
import type { DeclaredObject } from "../objects/object.ts";
import { indexText } from "./words.ts";

/** The tokens of the fields that are marked `searchable`. */
export const SEARCH_COLUMN = "_search";

/** The type that is noted for a column which only helps to find records. */
export const FINDING_AID = "finding_aid";

export function holdsText({ storage, secret, isLive, lookup, origin }: Field): boolean {
  return storage.kind === "text" && !secret && !isLive && !lookup && origin !== "system";
}

export function findingAid(
  name: string,
  kind: Column["kind"],
  made: readonly string[] = [],
): Column {
  return { name, kind, rules: { type: FINDING_AID, made: [...made] } };
}

function tokenColumn(fields: readonly Field[]): HiddenColumn {
  const reads = fields.map(({ name }) => name);
  return {
    column: findingAid(SEARCH_COLUMN, "text", reads),
    index: { columns: [SEARCH_COLUMN], unique: false, fullText: true },
    reads,
    valueFor: (row) => indexText(reads.flatMap((name) => textsIn(cell(row, name)))),
  };
}

/** Chooses the fields that `search` looks in: the marked ones, with an index, or else all that hold text. */
export function compileSearch({ object, fields }: DeclaredObject, report: Report): void {
  const marked = [...object.fields.values()].filter(({ metadata }) => metadata.searchable === true);
  for (const { name } of marked.filter((field) => !holdsText(field)))
    report.notApplied(
      fields.get(name)?.placeOf("searchable") ?? { file: object.name },
      "`searchable`",
      "only stored text is searched, and no password or lookup",
    );

  const indexed = marked.filter(holdsText);
  const unmarked = [...object.fields.values()].filter(
    (field) => holdsText(field) && !field.options && field.metadata.searchable !== false,
  );
  object.search = {
    fields: indexed.length > 0 ? indexed : unmarked,
    isIndexed: indexed.length > 0,
  };
  if (indexed.length > 0) object.hidden = [...object.hidden, tokenColumn(indexed)];
}
