import { didYouMean } from "@plinth/schema";
import { msg, quote, type Text } from "@plinth/types";
import { type Columns, placeName } from "./columns.ts";
import { unreadable } from "./options.ts";

const MOST_NAMED = 100;

/** As `--ignore` takes a heading. */
function asListed(heading: string): string {
  return /[,，、"]/.test(heading) ? `"${heading.replaceAll('"', '""')}"` : heading;
}

function describeUnknown(columns: Columns, [first, ...others]: readonly string[]): Text[] {
  if (first === undefined) return [];
  const object = quote(columns.objectName);
  const hint = didYouMean(first, columns.fieldNames);
  return others.length === 0
    ? [msg`${object} has no field for the column ${quote(first)}. ${hint}`]
    : [
        msg`${object} has no field for the column ${quote(first)}, nor for ${others.map(quote).join(", ")}. ${hint}`,
      ];
}

/** Names all the columns that have no field at once. `unnamed` holds the positions of those with values and no heading. */
export function refuseStrays(columns: Columns, unnamed: ReadonlySet<number>): void {
  const unknown = columns.headingsOf("unknown").slice(0, MOST_NAMED);
  const positions = [...unnamed].slice(0, MOST_NAMED);
  const names = [...positions.map(placeName), ...unknown];
  if (names.length === 0) return;
  const sentences = [
    ...positions.map((at) => msg`Column ${at + 1} has a value and no heading.`),
    ...describeUnknown(columns, unknown),
    msg`Name a column's field with --map "${names[0] ?? ""}=<field>", or leave out what has none with --ignore '${names.map(asListed).join(",")}'.`,
  ];
  throw unreadable(
    sentences.reduce((all, sentence) => msg`${all} ${sentence}`),
    "ignore",
  );
}
