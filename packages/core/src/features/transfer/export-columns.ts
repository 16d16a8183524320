import {
  type Field,
  invalid,
  type ObjectModel,
  type Relation,
  readableFields,
  resolveField,
  resolveRelation,
} from "@plinth/schema";
import { cell, type Json, msg, quote, type Row, type StorageKind } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readRelated } from "../../records/read/related.ts";

/** A column of an export. */
export interface ExportColumn {
  /** Its heading, and its key in a record. */
  readonly name: string;
  readonly kind: StorageKind;
  /** The object's own field that it comes from. */
  readonly field: Field;
  /** For a column such as `account.code`, which holds a key of the lookup's target in place of its id. */
  readonly through?: { readonly relation: Relation; readonly key: Field };
}

function ownColumn(field: Field): ExportColumn {
  return { name: field.name, kind: field.storage.kind, field };
}

function namedColumn(session: Session, object: ObjectModel, name: string): ExportColumn {
  const [first = "", second, third] = name.split(".");
  if (second === undefined) return ownColumn(resolveField(session, object, name, "fields"));
  const notAKey = (): Error =>
    invalid(
      "fields",
      msg`${quote(name)} is not a unique field of a lookup's target, so it cannot stand for the id. Name one that is, or the lookup alone.`,
    );
  const relation = resolveRelation(session, object, first, "expand");
  if (relation.kind !== "lookup" || third !== undefined) throw notAKey();
  const field = resolveField(session, object, relation.from.name, "fields");
  session.require(relation.target, "read");
  const key = resolveField(session, relation.target, second, "fields");
  if (!key.unique && key.name !== "id" && !field.lookup?.by.includes(key.name)) throw notAKey();
  return {
    name,
    kind: relation.many ? "list" : key.storage.kind,
    field,
    through: { relation, key },
  };
}

/** Without names, every field that the caller may read. */
export function exportColumns(
  session: Session,
  object: ObjectModel,
  names: readonly string[] | undefined,
): ExportColumn[] {
  return names
    ? [...new Set(names)].map((name) => namedColumn(session, object, name))
    : readableFields(session, object).map(ownColumn);
}

function keysIn(related: Json, key: Field): Json {
  if (!Array.isArray(related)) return related === null ? null : cell(related as Row, key.name);
  return related.map((each) => keysIn(each, key)).filter((value) => value !== null);
}

/** Adds the columns that come through lookups, as far as the caller may read their targets. */
export async function addKeys(
  session: Session,
  object: ObjectModel,
  columns: readonly ExportColumn[],
  records: readonly Row[],
): Promise<void> {
  for (const { name, field, through } of columns) {
    if (!through) continue;
    const { relation, key } = through;
    const related = await readRelated(session, object, relation, records, { fields: [key.name] });
    for (const [at, record] of records.entries())
      record[name] = cell(record, field.name) === null ? null : keysIn(related[at] ?? null, key);
  }
}
