import { cell, members, type Row, type Scalar, type Table } from "@plinth/types";
import type { IndexedRows } from "./indexed-rows.ts";

/** One table's rows, as a query sees them. */
export interface Rows {
  readonly table: Table;
  all(): Iterable<Row>;
  /** The rows that hold any of the values, or `undefined` if only a scan can tell. */
  having(column: string, values: readonly Scalar[]): Row[] | undefined;
}

/** By key: each row that has changed, as it was. One that is new since then has `undefined`. */
type Former = Map<string, Row | undefined>;

function asTheyWere(rows: IndexedRows, former: Former): Rows {
  const rewind = (found: Iterable<Row>, isWanted: (row: Row) => boolean): Row[] => [
    ...[...found].filter((row) => !former.has(rows.keyOf(row))),
    ...[...former.values()].filter((row) => row !== undefined).filter(isWanted),
  ];
  return {
    table: rows.table,
    all: () => rewind(rows.all(), () => true),
    having(column, values) {
      const [found, wanted] = [rows.having(column, values), new Set(values)];
      return (
        found &&
        rewind(found, (row) => members(cell(row, column)).some((value) => wanted.has(value)))
      );
    },
  };
}

/** The committed rows as they stood at one moment. It copies nothing, and keeps only those that change later. */
export class Snapshot {
  readonly #committed: (table: string) => IndexedRows;
  readonly #seen = new Map<string, IndexedRows>();
  readonly #former = new Map<string, Former>();

  constructor(committed: (table: string) => IndexedRows) {
    this.#committed = committed;
  }

  /** What this gives holds only until the next commit. */
  rowsOf(table: string): Rows {
    const rows = this.#seen.get(table) ?? this.#committed(table);
    this.#seen.set(table, rows);
    const former = this.#former.get(table);
    return former ? asTheyWere(rows, former) : rows;
  }

  /** For just before a commit changes the row. */
  keep(table: string, key: string, row: Row | undefined): void {
    const former = this.#former.get(table) ?? new Map();
    if (!former.has(key)) this.#former.set(table, former.set(key, row));
  }
}
