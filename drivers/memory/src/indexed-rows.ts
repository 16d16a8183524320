import {
  cell,
  DuplicateError,
  members,
  PROJECT_COLUMN,
  type Row,
  type Scalar,
  type Table,
} from "@plinth/types";

interface UniqueIndex {
  readonly columns: readonly string[];
  readonly keyByValues: Map<string, string>;
}

/** What tells a row from the others of its table. No stored text holds a NUL. */
export function keyFor(id: string, project: string | undefined): string {
  return project === undefined ? id : `${project}\0${id}`;
}

/** One table's rows, with a hash index for each unique index and each index's first column. */
export class IndexedRows {
  readonly table: Table;
  readonly #byKey = new Map<string, Row>();
  readonly #uniques: UniqueIndex[] = [];
  readonly #keysByValue = new Map<string, Map<Scalar, Set<string>>>();

  constructor(table: Table, rows: Iterable<Row>) {
    this.table = table;
    for (const { columns, unique, fullText } of table.indexes) {
      if (fullText) continue;
      if (unique) this.#uniques.push({ columns, keyByValues: new Map() });
      if (columns[0]) this.#keysByValue.set(columns[0], new Map());
    }
    if (table.perProject) this.#keysByValue.set("id", new Map());
    for (const row of rows) {
      const key = this.keyOf(row);
      if (this.#byKey.has(key)) throw new DuplicateError(["id"]);
      this.put(key, row);
    }
  }

  keyOf(row: Row): string {
    return keyFor(row.id, this.table.perProject && String(row[PROJECT_COLUMN]));
  }

  all(): Iterable<Row> {
    return this.#byKey.values();
  }

  get(key: string): Row | undefined {
    return this.#byKey.get(key);
  }

  /** The rows that hold any of the values, or `undefined` if only a scan can tell. */
  having(column: string, values: readonly Scalar[]): Row[] | undefined {
    const index = this.#keysByValue.get(column);
    if (!index && column !== "id") return undefined;
    const keys = index ? values.flatMap((value) => [...(index.get(value) ?? [])]) : values;
    const rows = (values.length > 1 ? [...new Set(keys)] : keys).map((key) =>
      this.#byKey.get(String(key)),
    );
    return rows.filter((row) => row !== undefined);
  }

  /** Stores the row, or removes it if there is none. Stored rows are never changed in place. */
  put(key: string, row: Row | undefined): void {
    if (row) this.#checkUnique(key, row);
    const previous = this.#byKey.get(key);
    if (previous) this.#unindex(key, previous);
    if (row) {
      this.#byKey.set(key, row);
      this.#index(key, row);
    } else {
      this.#byKey.delete(key);
    }
  }

  #uniqueValues(row: Row, columns: readonly string[]): string | undefined {
    const values = columns.map((column) => cell(row, column));
    if (this.table.perProject) values.push(cell(row, PROJECT_COLUMN));
    return values.includes(null) ? undefined : JSON.stringify(values);
  }

  #checkUnique(key: string, row: Row): void {
    for (const { columns, keyByValues } of this.#uniques) {
      const values = this.#uniqueValues(row, columns);
      const holder = values === undefined ? undefined : keyByValues.get(values);
      if (holder !== undefined && holder !== key) throw new DuplicateError(columns);
    }
  }

  #index(key: string, row: Row): void {
    for (const { columns, keyByValues } of this.#uniques) {
      const values = this.#uniqueValues(row, columns);
      if (values !== undefined) keyByValues.set(values, key);
    }
    for (const [column, index] of this.#keysByValue) {
      for (const value of members(cell(row, column))) {
        index.set(value, (index.get(value) ?? new Set<string>()).add(key));
      }
    }
  }

  #unindex(key: string, row: Row): void {
    for (const { columns, keyByValues } of this.#uniques) {
      const values = this.#uniqueValues(row, columns);
      if (values !== undefined) keyByValues.delete(values);
    }
    for (const [column, index] of this.#keysByValue) {
      for (const value of members(cell(row, column))) {
        const keys = index.get(value);
        keys?.delete(key);
        if (keys?.size === 0) index.delete(value);
      }
    }
  }
}
