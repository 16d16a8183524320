import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { type Index, type Json, type Reader, type Row, render, textsIn } from "@plinth/types";
import { isBlank } from "../write/input.ts";
import { checkIndexedText } from "../write/validate.ts";

const PAGE_SIZE = 1_000;
const MOST_EXAMPLES = 3;

export async function* pagesOf(
  reader: Reader,
  table: string,
  columns: readonly string[],
): AsyncGenerator<Row[]> {
  let after = "";
  for (;;) {
    const page = await reader.read({
      table,
      columns: [...new Set(["id", ...columns])],
      where: { op: ">", column: "id", value: after },
      order: [{ column: "id", descending: false }],
      limit: PAGE_SIZE,
    });
    const last = page.at(-1);
    if (!last) return;
    yield page;
    after = last.id;
  }
}

export interface ChangedField {
  readonly field: Field;
  /** Whether its stored values are password hashes. */
  readonly wasSecret: boolean;
}

/** Counts the records that break each rule, and keeps a few of their ids. */
class Misfits {
  readonly #found = new Map<
    string,
    { field: string; fault: string; count: number; ids: string[] }
  >();

  add(field: string, fault: string, id: string): void {
    const key = `${field} ${fault}`;
    const entry = this.#found.get(key) ?? { field, fault, count: 0, ids: [] };
    if (entry.count++ < MOST_EXAMPLES) entry.ids.push(id);
    this.#found.set(key, entry);
  }

  diagnostics(object: ObjectModel): Diagnostic[] {
    return [...this.#found.values()].map(({ field, fault, count, ids }) => {
      const records = count === 1 ? "1 stored record" : `${count} stored records`;
      const mend = "Nothing was changed. Undo this edit, correct those records, and make it again.";
      return object.diagnose(
        "error",
        `\`${field}\` ${fault}, which does not hold for ${records} (such as ${ids.join(", ")}). ${mend}`,
        field,
      );
    });
  }
}

function faultOf({ field, wasSecret }: ChangedField, value: Json): string | undefined {
  if (field.required && isBlank(field, value))
    return "is required and needs a value or, if it is new, a `default`";
  if (value === null) return undefined;
  if (field.secret !== wasSecret) return "must be empty to become a password or to stop being one";
  if (field.secret) return undefined;
  const parsed = field.parse(value);
  if (parsed instanceof Refusal) return render(parsed.reason);
  return isDeepStrictEqual(parsed, value)
    ? undefined
    : "must keep each value as it is, with no rounding or rewriting";
}

async function findDangling(
  field: Field,
  target: ObjectModel,
  page: readonly Row[],
  reader: Reader,
): Promise<Row[]> {
  const ids = page.flatMap((row) => textsIn(row[field.name]));
  const rows = await reader.read({
    table: target.table.name,
    columns: ["id"],
    where: { op: "in", column: "id", value: ids },
  });
  const existing = new Set(rows.map(({ id }) => id));
  return page.filter((row) => textsIn(row[field.name]).some((id) => !existing.has(id)));
}

/** Reads an object's records once, and reports those that do not fit changed fields or new indexes. */
export async function checkStoredRecords(
  object: ObjectModel,
  changed: readonly ChangedField[],
  indexes: readonly Index[],
  readers: ReadonlyMap<string, Reader>,
): Promise<Diagnostic[]> {
  const columns = [
    ...changed.map(({ field }) => field.name),
    ...indexes.flatMap((index) => index.columns),
  ];
  if (columns.length === 0) return [];
  const misfits = new Misfits();
  const uniques = indexes
    .filter(({ unique }) => unique)
    .map((index) => ({ ...index, seen: new Set<string>() }));

  for await (const page of pagesOf(
    readers.get(object.datasource) as Reader,
    object.table.name,
    columns,
  )) {
    for (const row of page) {
      const faults = changed.map(
        (each) => [each.field.name, faultOf(each, row[each.field.name] ?? null)] as const,
      );
      for (const [name, fault] of faults) if (fault) misfits.add(name, fault, row.id);
      if (faults.some(([, fault]) => fault)) continue;

      for (const { field } of checkIndexedText(object, row))
        misfits.add(field, "must be short enough to be indexed", row.id);
      for (const {
        columns: [first = "", ...others],
        seen,
      } of uniques) {
        const values = [first, ...others].map((column) => row[column]);
        const key = JSON.stringify(values);
        if (seen.has(key))
          misfits.add(first, ["must be unique", ...others].join(" together with "), row.id);
        if (!values.includes(null)) seen.add(key);
      }
    }
    for (const { field } of changed) {
      const target = field.lookup && object.relations.get(field.name)?.target;
      const dangling = target
        ? await findDangling(field, target, page, readers.get(target.datasource) as Reader)
        : [];
      for (const { id } of dangling)
        misfits.add(field.name, `must point to a record of \`${target?.name}\``, id);
    }
  }
  return misfits.diagnostics(object);
}
