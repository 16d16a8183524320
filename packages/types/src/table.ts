import type { Json } from "./values.ts";

/**
 * All that a driver knows about a value's type.
 *
 * | kind | value |
 * | --- | --- |
 * | `text` | a string, ordered by code point |
 * | `integer`, `float` | a safe integer; a finite number |
 * | `decimal` | a number with `scale` places and at most 15 digits, summed exactly |
 * | `date`, `time`, `datetime` | `2026-03-01`, `09:30:00`, `2026-03-01T08:30:00.000Z` |
 * | `list` | a list of strings |
 * | `boolean`, `json` | as named |
 */
export type StorageKind =
  | "text"
  | "integer"
  | "float"
  | "decimal"
  | "boolean"
  | "date"
  | "time"
  | "datetime"
  | "list"
  | "json";

export interface Storage {
  readonly kind: StorageKind;
  readonly scale?: number;
  /** Text that is always stored trimmed and in lower case. */
  readonly folded?: true;
}

/** What core remembers of a table's or column's past. A driver keeps it and never reads it. */
export interface StoredNotes {
  /** The object whose table it is. */
  readonly object?: string;
  /** The name that it has been renamed from. */
  readonly formerly?: string;
  /** When a default was put into every record. */
  readonly filledAt?: string;
}

export interface Column extends Storage {
  readonly notes?: StoredNotes;
  readonly name: string;
  /** What the stored values were last checked against. A driver keeps it and never reads it. */
  readonly rules?: Json;
}

/** Rows with an unset value in any of the columns never collide. */
export interface Index {
  readonly columns: readonly string[];
  readonly unique: boolean;
  /** It is for the condition `tokens`. Its one column holds tokens, with spaces between them. */
  readonly fullText?: true;
}

/** The hidden column that says which project a row belongs to. */
export const PROJECT_COLUMN = "_project";

/** Every table has a text column `id`, which is its primary key. */
export interface Table {
  readonly name: string;
  /**
   * Every row has a value in `PROJECT_COLUMN`, and the primary key and each unique index hold
   * within that value. A `DuplicateError` does not name that column.
   */
  readonly perProject?: true;
  readonly notes?: StoredNotes;
  readonly columns: readonly Column[];
  readonly indexes: readonly Index[];
}

/** The table with one column renamed or, with no `to`, left out. */
export function withColumnMoved(table: Table, from: string, to: string | undefined): Table {
  const columns = table.columns.flatMap((column) => {
    if (column.name !== from) return column;
    return to === undefined ? [] : { ...column, name: to };
  });
  return { ...table, columns };
}

/** The version of the stored layout. Each store records it, and a newer one is refused. */
export const STORAGE_FORMAT = 1;

/** The runtime's own tables start with this, and an object's never do. */
export const INTERNAL_PREFIX = "_plinth_";

/** Where `Transaction.advance` keeps its numbers. Core defines it like any other table. */
export const COUNTERS: Table = {
  name: `${INTERNAL_PREFIX}counters`,
  columns: [
    { name: "id", kind: "text" },
    { name: "value", kind: "integer" },
  ],
  indexes: [],
};

/** The built-in objects by their short names. Each is really named `system_<short name>`. */
export const BUILT_INS = ["users", "projects", "developer_keys", "invitations"] as const;

export type BuiltIn = (typeof BUILT_INS)[number];

export function fullNameOf(builtIn: BuiltIn): string {
  return `system_${builtIn}`;
}

export function isBuiltInName(name: string): boolean {
  return BUILT_INS.some((builtIn) => fullNameOf(builtIn) === name);
}
