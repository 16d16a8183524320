import { counted, table } from "../output.ts";
import type { Draft } from "./draft.ts";

const MOST_NAMED = 20;

function guessesIn({ name, fields, profile }: Draft): string[] {
  if (profile.table.schema) return [];
  const [id] = profile.id?.columns ?? [];
  return [
    ...(id === undefined || id === "id" ? [] : [`${name}: the ids come from \`${id}\`.`]),
    ...fields.flatMap(({ name: field, definition = {} }) => {
      if (definition.type === "lookup")
        return `${name}.${field} is a lookup to ${definition.reference_to}.`;
      return Array.isArray(definition.options)
        ? `${name}.${field} is a select of ${counted(definition.options.length, "option")}.`
        : [];
    }),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];
}

export interface Outcome {
  readonly drafts: readonly Draft[];
  pathOf(draft: Draft): string;
  readonly notes: readonly string[];
  readonly leftBehind: readonly string[];
  readonly hasData: boolean;
  /** The command that serves the app. */
  readonly next: string;
}

export function reportOf({ drafts, pathOf, notes, leftBehind, hasData, next }: Outcome): string {
  const rows = drafts.map((draft) => [
    `  ${pathOf(draft)}`,
    counted(draft.fields.filter(({ definition }) => definition).length, "field"),
    counted(draft.profile.rows, hasData ? "record" : "row"),
  ]);
  const more = leftBehind.length - MOST_NAMED;
  return [
    `Wrote ${counted(drafts.length, "object")}${hasData ? ", and imported the records" : ", and imported nothing"}:`,
    ...table(rows),
    ...section("Guessed:", drafts.flatMap(guessesIn)),
    ...section("Notes:", notes),
    ...section("Left behind:", [
      ...leftBehind.slice(0, MOST_NAMED),
      ...(more > 0 ? [`and ${more} more`] : []),
    ]),
    "",
    "Nothing is granted, so only the operator reaches these records. To let users in, add a `permission_set` to each file,",
    "such as `permission_set: { allowRead: [authenticated] }`.",
    `Serve the app with: ${next}`,
    "",
  ]
    .join("\n")
    .replace(/(?!\n)\p{Cc}/gu, " ");
}
