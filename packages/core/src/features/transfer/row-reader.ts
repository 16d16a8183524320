import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { isStorableText, type Json, type Text } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { CellNotes } from "./cell-notes.ts";
import { type CellReader, cellReader } from "./cells/read-cell.ts";
import type { Columns } from "./columns.ts";
import type { Entry } from "./files/import-file.ts";
import { Lookups } from "./lookups.ts";
import type { Survey } from "./survey.ts";

/** For a key of `lookup_by`, which the write itself looks up. */
function asKeys(key: Field, value: Json): Json {
  if (Array.isArray(value)) return value.map((item) => asKeys(key, item));
  const isWhole = key.storage.kind === "integer" && /^-?\d{1,15}$/.test(String(value));
  return { [key.name]: isWhole ? Number(value) : value };
}

/** A lookup to a record of the same object that is not there yet. A later row may bring it. */
export interface Waiting {
  readonly field: Field;
  readonly by: Field | undefined;
  readonly value: Json;
}

/** An echo only follows from the refusal of another row, and so is not reported. */
export type CellProblem = Problem & { readonly isEcho?: boolean };

const LONGEST_KEY = 255;

function keyOf(value: Json | undefined): string {
  return String(value).trim().toLowerCase();
}

/** What two columns for one list come to. */
function joined(earlier: Json | Refusal | undefined, later: Json | Refusal): Json | Refusal {
  if (earlier === undefined || earlier === null || later instanceof Refusal) return later;
  return earlier instanceof Refusal || later === null ? earlier : [earlier, later].flat();
}

/** A row as the body of a write, without the cells that cannot be read. */
export interface ReadRow {
  readonly data: Record<string, unknown>;
  readonly problems: CellProblem[];
  readonly waiting: Waiting[];
}

/** Turns a file's row into a record's data, with its lookups resolved. */
export class RowReader {
  readonly lookups: Lookups = new Lookups();
  readonly #object: ObjectModel;
  readonly #columns: Columns;
  readonly #readers = new Map<Field, CellReader>();
  /** Whether an empty cell stands for the field's default. */
  readonly #fillsDefaults: boolean;
  readonly #cellNotes: CellNotes;
  /** What the refused rows hold in each field. */
  readonly #refused = new Map<Field, Set<string>>();

  /** Throws if a column is ambiguous. */
  constructor(object: ObjectModel, columns: Columns, survey: Survey, isCsv: boolean) {
    this.#object = object;
    this.#columns = columns;
    this.#fillsDefaults = isCsv && !survey.isExport;
    this.#cellNotes = new CellNotes(isCsv && !survey.isExport);
    for (const column of columns.found.values())
      if (column.kind === "field")
        this.#readers.set(column.field, cellReader(column.field, survey.spellingOf(column.field)));
  }

  get notes(): Text[] {
    return this.#cellNotes.notes;
  }

  /** Whether rows may have records nested in them. */
  get hasChildren(): boolean {
    return [...this.#columns.found.values()].some(({ kind }) => kind === "children");
  }

  /** The file's own word for a field. */
  headingOf(name: string | null): string | null {
    const first = name?.split(".", 1)[0];
    return (
      [...this.#columns.found].find(
        ([, column]) => column.kind === "field" && column.field.name === first,
      )?.[0] ?? null
    );
  }

  /** Remembers a row that was not stored, so that those which point to it are not blamed too. */
  markRefused({ headings, cells }: Entry): void {
    for (const [at, column] of this.#columns.of(headings).entries()) {
      const key = keyOf(cells[at]);
      if (column.kind !== "field" || key.length > LONGEST_KEY) continue;
      this.#refused.set(column.field, (this.#refused.get(column.field) ?? new Set()).add(key));
    }
  }

  /** The problem with a lookup that `resolve` has refused. */
  async explain(session: Session, lookup: Waiting, refusal: Refusal): Promise<CellProblem> {
    const { field, by, value } = lookup;
    if (refusal.rule !== "reference") return problemWith(field, refusal);
    const target = this.#object.relations.get(field.name)?.target as ObjectModel;
    if (target === this.#object && this.#namesRefusedRow(lookup))
      return { ...problemWith(field, refusal), isEcho: true };
    const text = String([value].flat()[0]);
    const hint = by ? undefined : await this.lookups.suggestColumn(session, field, target, text);
    return problemWith(field, hint ?? refusal);
  }

  #namesRefusedRow({ by, value }: Waiting): boolean {
    return [...this.#refused].some(
      ([field, keys]) =>
        (by ? field === by : field.unique || field.name === "id") &&
        [value].flat().some((item) => keys.has(keyOf(item))),
    );
  }

  #readCells({
    row,
    headings,
    cells,
    spellings,
  }: Entry): Map<Field, { by?: Field; read: Json | Refusal }> {
    const values = new Map<Field, { by?: Field; read: Json | Refusal }>();
    for (const [at, column] of this.#columns.of(headings).entries()) {
      if (column.kind !== "field") continue;
      const { field, by, heading } = column;
      const asText = field.storage.kind === "text" ? spellings?.get(headings[at] ?? "") : undefined;
      const value = (this.#readers.get(field) as CellReader)(asText ?? cells[at] ?? null);
      if (!(value instanceof Refusal)) this.#cellNotes.look(field, { row, heading, value });
      values.set(field, { by, read: joined(values.get(field)?.read, value) });
    }
    return values;
  }

  async read(session: Session, entry: Entry): Promise<ReadRow> {
    const row: ReadRow = { data: {}, problems: [], waiting: [] };
    for (const [at, column] of this.#columns.of(entry.headings).entries())
      if (column.kind === "children") row.data[column.name] = entry.cells[at] ?? null;

    for (const [field, { by, read }] of this.#readCells(entry)) {
      const value =
        field.lookup && read !== null && !(read instanceof Refusal)
          ? await this.resolve(session, { field, by, value: read })
          : read;
      if (!(value instanceof Refusal)) {
        if (value !== null || !(this.#fillsDefaults && field.defaultValue))
          row.data[field.name] = value;
      } else if (
        value.rule === "reference" &&
        this.#object.relations.get(field.name)?.target === this.#object &&
        !field.required
      ) {
        // A cell is a slice of a long text, and would keep all of that in memory.
        row.waiting.push({ field, by, value: structuredClone(read as Json) });
      } else if (read instanceof Refusal) {
        row.problems.push(problemWith(field, read));
      } else {
        row.problems.push(await this.explain(session, { field, by, value: read }, value));
      }
    }
    return row;
  }

  /** A lookup's value, with an id for each record that it names. What is not text is left for the field to refuse. */
  async resolve(session: Session, { field, by, value }: Waiting): Promise<Json | Refusal> {
    const target = this.#object.relations.get(field.name)?.target as ObjectModel;
    if (by && field.lookup?.by.includes(by.name)) return asKeys(by, value);
    const ids: Json[] = [];
    for (const item of [value].flat()) {
      const text = typeof item === "number" ? String(item) : item;
      const id =
        typeof text === "string" && isStorableText(text)
          ? await this.lookups.find(session, target, by, text)
          : item;
      if (id instanceof Refusal) return id;
      ids.push(id);
    }
    return Array.isArray(value) ? ids : (ids[0] ?? null);
  }
}
