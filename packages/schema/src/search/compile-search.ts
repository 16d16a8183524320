import { cell, textsIn } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Field, HiddenColumn } from "../model.ts";
import { findingAid } from "../objects/finding-aid.ts";
import type { DeclaredObject } from "../objects/object.ts";
import { textOfHtml, textOfMarkdown } from "../text/markup.ts";
import { foldedWords, indexText } from "./words.ts";

/** The tokens of the fields that are marked `searchable`. */
export const SEARCH_COLUMN = "_search";

export function holdsText({ storage, secret, isLive, lookup, origin }: Field): boolean {
  return storage.kind === "text" && !secret && !isLive && !lookup && origin !== "system";
}

/** For a field with markup, what gives its text. */
function textReaderOf({ type, metadata }: Field): ((source: string) => string) | undefined {
  const format = metadata.data_type ?? type;
  if (format === "html") return textOfHtml;
  return format === "markdown" ? textOfMarkdown : undefined;
}

export function wordsColumnOf(field: string): string {
  return `_words_${field}`;
}

/** Where a search looks for a field's words. Markup itself is never searched. */
export function searchedColumnsOf(field: Field): string[] {
  const words = wordsColumnOf(field.name);
  return textReaderOf(field) ? [words] : [field.name, words];
}

function wordsColumn(field: Field): HiddenColumn {
  const { name } = field;
  const readText = textReaderOf(field);
  return {
    column: findingAid(wordsColumnOf(name), "text", [name]),
    reads: [name],
    isCostly: readText !== undefined,
    valueFor(row) {
      const text = cell(row, name);
      if (typeof text !== "string") return null;
      return readText ? foldedWords(readText(text).trim(), "") : foldedWords(text, text);
    },
  };
}

function tokenColumn(fields: readonly Field[]): HiddenColumn {
  const searched = fields.flatMap(searchedColumnsOf);
  return {
    column: findingAid(SEARCH_COLUMN, "text", searched),
    index: { columns: [SEARCH_COLUMN], unique: false, fullText: true },
    reads: [...fields.map(({ name }) => name), ...searched],
    valueFor: (row) => indexText(searched.flatMap((name) => textsIn(cell(row, name)))),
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
  const isIndexed = indexed.length > 0;
  object.search = { fields: isIndexed ? indexed : unmarked, isIndexed };
  object.hidden = [
    ...object.hidden,
    ...object.search.fields.map(wordsColumn),
    ...(isIndexed ? [tokenColumn(indexed)] : []),
  ];
}
