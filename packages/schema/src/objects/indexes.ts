import type { Index } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Field } from "../model.ts";
import { block } from "../shapes/block.ts";
import { described, either } from "../shapes/described.ts";
import {
  annotatedMapOf,
  flag,
  type Located,
  listOf,
  located,
  oneOrMore,
  type Shape,
  text,
} from "../shapes/shape.ts";
import type { Place } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { naturalTwinsOf } from "../text/natural-order.ts";
import type { DeclaredField } from "./field.ts";

/** PostgreSQL holds about 2,700 bytes in an index entry, and an id may take 255 of them. */
export const MOST_INDEXED_BYTES = 2_000;
const MOST_INDEX_FIELDS = 16;

export interface IndexSettings {
  readonly fields: readonly Located<string>[];
  readonly unique: boolean;
}

const indexBlock = block({ fields: oneOrMore(located(text)), unique: flag, name: text });

const index: Shape<IndexSettings> = (node, reading) => {
  const given = indexBlock(node, reading);
  if (!given) return undefined;
  const { fields = [], unique = false } = given;
  if (fields.length > 0 && fields.length <= MOST_INDEX_FIELDS) return { fields, unique };
  return reading.report.error(
    node.place,
    `an index needs 1 to ${MOST_INDEX_FIELDS} \`fields\`, as in \`fields: [a, b]\``,
  );
};

export const indexes: Shape<IndexSettings[]> = described(
  () => either(listOf(indexBlock), annotatedMapOf(indexBlock)),
  (node, reading) => {
    if (node.kind === "list") return listOf(index)(node, reading);
    return [...(annotatedMapOf(index)(node, reading)?.values() ?? [])].map(({ value }) => value);
  },
);

function canIndex(field: Field, isPlain: boolean, place: Place, report: Report): boolean {
  const { kind } = field.storage;
  if (field.isLive) {
    report.error(
      place,
      `\`${field.name}\` depends on the clock, the caller or another record, so it cannot be indexed or unique`,
    );
  } else if (field.type === "location") {
    report.error(
      place,
      `\`${field.name}\` is a location, so it cannot be unique or stand under \`indexes\`; give the field \`index: true\``,
    );
  } else if (field.secret || kind === "json") {
    report.error(
      place,
      `a ${field.type} field cannot be indexed or unique; remove that from \`${field.name}\``,
    );
  } else if (kind === "list" && !isPlain) {
    report.error(
      place,
      `\`${field.name}\` holds a list, so it cannot be unique or share an index; use \`index: true\``,
    );
  } else {
    return true;
  }
  return false;
}

/** Every index that the object asks for, each once. */
export function compileIndexes(
  fields: ReadonlyMap<string, DeclaredField>,
  declaredNames: readonly string[],
  named: readonly IndexSettings[],
  report: Report,
): Index[] {
  const implied = [...fields.values()]
    // A location's index is on its hidden columns.
    .filter(({ field }) => field.unique || (field.indexed && field.type !== "location"))
    .map(({ field, placeOf }) => ({
      fields: [{ value: field.name, place: placeOf(field.unique ? "unique" : "index") }],
      unique: field.unique,
    }));

  const found = new Map<string, Index>();
  for (const { fields: listed, unique } of [...implied, ...named]) {
    const columns = [...new Set(listed.map(({ value }) => (value === "_id" ? "id" : value)))];
    const usable = listed.filter(({ value, place }) => {
      const field = fields.get(value === "_id" ? "id" : value)?.field;
      if (field) return canIndex(field, !unique && columns.length === 1, place, report);
      // A declared field that did not compile has had its own error.
      if (declaredNames.includes(value)) return false;
      return report.error(
        place,
        `there is no field \`${value}\` to index. ${didYouMean(value, fields.keys())}`,
      );
    });
    const key = columns.join();
    if (usable.length < listed.length || key === "id") continue;
    found.set(key, { columns, unique: unique || (found.get(key)?.unique ?? false) });
  }
  const isNatural = (name: string): boolean => fields.get(name)?.field.sortsNaturally ?? false;
  for (const twin of [...found.values()].flatMap((index) => naturalTwinsOf(index, isNatural)))
    found.set(twin.columns.join(), twin);
  return [...found.values()];
}
