import { type Json, own, type Values } from "@plinth/types";
import type { Variables } from "../config/environment.ts";
import type { Report } from "../diagnostics.ts";
import { toText } from "../expressions/term.ts";
import type { Place } from "../source/node.ts";

/** A `{{path}}`. */
export interface Placeholder {
  readonly path: string;
  readonly place: Place;
}

/** A text with placeholders. It is filled from values by their paths, so nothing in a value is ever read as a template. */
export type Template = readonly (string | Placeholder)[];

const PIECES = /\{\{([^{}]*)\}\}|\{\{|(?:(?!\{\{).)+/gs;

/** `placeAt` gives the place of a position in the text. It gives nothing if a variable is not set. */
export function readTemplate(
  text: string,
  placeAt: (offset: number) => Place,
  { variables, report }: { variables: Variables; report: Report },
): Template | undefined {
  const parts = [...text.matchAll(PIECES)].map(({ 0: piece, 1: path, index }) => {
    const place = placeAt(index);
    if (path?.trim()) return { path: path.trim(), place };
    if (!piece.startsWith("{{")) return variables.inText(piece, place);
    return report.error(
      place,
      "a placeholder names a field between two pairs of braces, as in {{title}}",
    );
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

export function placeholdersIn(template: Template): Placeholder[] {
  return template.filter((part) => typeof part !== "string");
}

/** An unset value is empty. `protect` makes a value harmless where the text will stand. */
export function fillText(
  template: Template,
  values: Values,
  protect: (text: string) => string = String,
): string {
  return template
    .map((part) => (typeof part === "string" ? part : protect(toText(own(values, part.path)))))
    .join("");
}

/** A text that is one placeholder keeps the type of its value. */
export function fillValue(template: Template, values: Values): Json {
  const [only, second] = template;
  if (typeof only === "object" && second === undefined) return own(values, only.path) ?? null;
  return fillText(template, values);
}
