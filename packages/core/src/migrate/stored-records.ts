import { type Diagnostic, type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { cell, type Index, type Reader, type Row, render, textsIn } from "@plinth/types";
import { fit } from "../records/columns/fit.ts";
import { pagesOf } from "../records/read/pages.ts";
import { REQUIRED } from "../records/write/input.ts";
import { absentIds, checkIndexedText } from "../records/write/validate.ts";
import type { TransactionFor } from "./each-project.ts";
import { Misfits } from "./misfits.ts";
import { findCycles } from "./stored-cycles.ts";

export interface ChangedField {
  readonly field: Field;
  /** The type under which its values were stored. */
  readonly storedType: string | undefined;
}

const MEND_LOOKUP =
  "Start once with it as plain text (or a list as `json`), create the missing records or correct the ids";

async function findDangling(
  field: Field,
  target: ObjectModel,
  page: readonly Row[],
  reader: Reader,
): Promise<Row[]> {
  const ids = page.flatMap((row) => textsIn(row[field.name]));
  const absent = new Set(await absentIds(reader, target, ids));
  return page.filter((row) => textsIn(row[field.name]).some((id) => absent.has(id)));
}

async function checkPage(
  object: ObjectModel,
  changed: ChangedField,
  page: readonly Row[],
  transactionFor: TransactionFor,
  misfits: Misfits,
): Promise<void> {
  const { field } = changed;
  for (const row of page) {
    const value = fit(field, cell(row, field.name), changed.storedType);
    if (!(value instanceof Refusal)) row[field.name] = value;
    else if (value === REQUIRED)
      misfits.add(
        object,
        field.name,
        "is required and needs a value or, if it is new, a `default`",
        row.id,
      );
    else misfits.add(object, field.name, render(value.reason), row.id);
  }
  const target = field.lookup && object.relations.get(field.name)?.target;
  if (!target) return;
  for (const { id } of await findDangling(field, target, page, transactionFor(target)))
    misfits.add(
      object,
      field.name,
      `must point to a record of \`${target.name}\``,
      id,
      MEND_LOOKUP,
    );
}

/** Reports the stored records that do not fit these fields as they are now declared. */
export async function checkStoredValues(
  object: ObjectModel,
  changed: readonly ChangedField[],
  projects: readonly TransactionFor[],
): Promise<Diagnostic[]> {
  const misfits = new Misfits();
  const columns = changed.map(({ field }) => field.name);
  for (const transactionFor of projects) {
    for await (const page of pagesOf(transactionFor(object), object.table.name, columns)) {
      for (const each of changed) await checkPage(object, each, page, transactionFor, misfits);
    }
    for (const { field } of changed.filter((each) => each.field.lookup?.isAcyclic))
      for (const id of await findCycles(object, field, transactionFor(object)))
        misfits.add(object, field.name, "must not lead into a cycle", id);
  }
  return misfits.diagnostics();
}

async function checkIndexesIn(
  object: ObjectModel,
  indexes: readonly Index[],
  reader: Reader,
  misfits: Misfits,
): Promise<void> {
  const uniques = indexes
    .filter(({ unique }) => unique)
    .map(({ columns }) => ({ columns, seen: new Set<string>() }));
  for await (const page of pagesOf(
    reader,
    object.table.name,
    indexes.flatMap(({ columns }) => columns),
  )) {
    for (const row of page) {
      for (const { field } of checkIndexedText(object, row))
        misfits.add(object, field ?? "", "must be short enough to be indexed", row.id);
      for (const { columns, seen } of uniques) {
        const [first = "", ...others] = columns;
        const values = columns.map((column) => row[column]);
        const key = JSON.stringify(values);
        if (seen.has(key))
          misfits.add(object, first, ["must be unique", ...others].join(" together with "), row.id);
        if (!values.includes(null)) seen.add(key);
      }
    }
  }
}

/** Reports the stored records that these indexes could not hold. */
export async function checkNewIndexes(
  object: ObjectModel,
  indexes: readonly Index[],
  projects: readonly TransactionFor[],
): Promise<Diagnostic[]> {
  const texts = new Set(object.textIndexes.flatMap(({ columns }) => columns));
  const demanding = indexes.filter(
    ({ unique, columns }) => unique || columns.some((column) => texts.has(column)),
  );
  if (demanding.length === 0) return [];
  const misfits = new Misfits();
  for (const transactionFor of projects)
    await checkIndexesIn(object, demanding, transactionFor(object), misfits);
  return misfits.diagnostics();
}
