import { cell, DuplicateError, members, type Row, type Scalar, type Table } from "@plinth/types";

interface UniqueIndex {
  readonly columns: readonly string[];
  readonly idByKey: Map<string, string>;
}

function uniqueKey(row: Row, columns: readonly string[]): string | undefined {
  const values = columns.map((column) => cell(row, column));
  return values.includes(null) ? undefined : JSON.stringify(values);
}

/** One table's rows, with a hash index for each unique index and each index's first column. */
export class IndexedRows {
  readonly table: Table;
  readonly #byId = new Map<string, Row>();
  readonly #uniques: UniqueIndex[] = [];
  readonly #idsByValue = new Map<string, Map<Scalar, Set<string>>>();

  constructor(table: Table, rows: Iterable<Row>) {
    this.table = table;
    for (const { columns, unique } of table.indexes) {
      if (unique) this.#uniques.push({ columns, idByKey: new Map() });
      if (columns[0]) this.#idsByValue.set(columns[0], new Map());
    }
    for (const row of rows) {
      if (this.#byId.has(row.id)) throw new DuplicateError(["id"]);
      this.put(row.id, row);
    }
  }

  all(): Iterable<Row> {
    return this.#byId.values();
  }

  get(id: string): Row | undefined {
    return this.#byId.get(id);
  }

  /** The rows that hold any of the values, or `undefined` if only a scan can tell. */
  having(column: string, values: readonly Scalar[]): Row[] | undefined {
    const index = this.#idsByValue.get(column);
    if (!index && column !== "id") return undefined;
    const ids = index ? values.flatMap((value) => [...(index.get(value) ?? [])]) : values;
    return [...new Set(ids)].flatMap((id) => this.#byId.get(String(id)) ?? []);
  }

  /** Stores the row, or removes it if there is none. Stored rows are never changed in place. */
  put(id: string, row: Row | undefined): void {
    if (row) this.#checkUnique(row);
    const previous = this.#byId.get(id);
    if (previous) this.#unindex(previous);
    if (row) {
      this.#byId.set(id, row);
      this.#index(row);
    } else {
      this.#byId.delete(id);
    }
  }

  #checkUnique(row: Row): void {
    for (const { columns, idByKey } of this.#uniques) {
      const key = uniqueKey(row, columns);
      const holder = key === undefined ? undefined : idByKey.get(key);
      if (holder !== undefined && holder !== row.id) throw new DuplicateError(columns);
    }
  }

  #index(row: Row): void {
    for (const { columns, idByKey } of this.#uniques) {
      const key = uniqueKey(row, columns);
      if (key !== undefined) idByKey.set(key, row.id);
    }
    for (const [column, index] of this.#idsByValue) {
      for (const value of members(cell(row, column))) {
        index.set(value, (index.get(value) ?? new Set<string>()).add(row.id));
      }
    }
  }

  #unindex(row: Row): void {
    for (const { columns, idByKey } of this.#uniques) {
      const key = uniqueKey(row, columns);
      if (key !== undefined) idByKey.delete(key);
    }
    for (const [column, index] of this.#idsByValue) {
      for (const value of members(cell(row, column))) {
        const ids = index.get(value);
        ids?.delete(row.id);
        if (ids?.size === 0) index.delete(value);
      }
    }
  }
}
