import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { isStorableText, type Json, MOST_UNKNOWN_KEYS, msg } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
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

/** A row as the body of a write, without the cells that cannot be read. */
export interface ReadRow {
  readonly data: Record<string, unknown>;
  readonly problems: (Problem & { column?: string })[];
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

  /** Throws if a column is ambiguous. */
  constructor(object: ObjectModel, columns: Columns, survey: Survey, isCsv: boolean) {
    this.#object = object;
    this.#columns = columns;
    this.#fillsDefaults = isCsv && !survey.isExport;
    for (const column of columns.found.values())
      if (column.kind === "field")
        this.#readers.set(column.field, cellReader(column.field, survey.spellingOf(column.field)));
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

  async read(session: Session, { headings, cells, spellings }: Entry): Promise<ReadRow> {
    const row: ReadRow = { data: {}, problems: [], waiting: [] };
    for (const [at, heading] of headings.entries()) {
      const [column, cell = null] = [this.#columns.for(heading), cells[at]];
      if (column.kind === "children") row.data[column.name] = cell;
      const isStray = column.kind === "unnamed" && String(cell ?? "").trim() !== "";
      if (isStray && row.problems.length < MOST_UNKNOWN_KEYS)
        row.problems.push({
          rule: "unknown_field",
          field: null,
          message: msg`Column ${at + 1} has a value and no heading. Give it one, or remove it.`,
        });
      if (column.kind !== "field") continue;

      const { field, by } = column;
      const asText = field.storage.kind === "text" ? spellings?.get(heading) : undefined;
      const read = (this.#readers.get(field) as CellReader)(asText ?? cell);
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
      } else {
        row.problems.push(problemWith(field, value));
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
