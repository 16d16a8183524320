import type { Json } from "@plinth/types";

/** One row, by its headings. An unset value is absent or null. */
export interface SourceRow {
  /** As people count. */
  readonly number: number;
  readonly cells: ReadonlyMap<string, Json>;
}

export type DeclaredKind =
  "text" | "integer" | "number" | "boolean" | "date" | "time" | "datetime" | "json";

/** What a database says of a column. */
export interface Declared {
  readonly kind: DeclaredKind;
  readonly isRequired: boolean;
  readonly scale?: number;
  readonly maxLength?: number;
  readonly options?: readonly string[];
  /** As SQL. */
  readonly default?: string;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly table: string;
  readonly targetColumns: readonly string[];
  /** As SQL says it, such as `SET NULL`. */
  readonly onDelete: string;
}

export interface TableSchema {
  readonly columns: ReadonlyMap<string, Declared>;
  readonly primaryKey: readonly string[];
  readonly uniqueKeys: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
}

/** A file, a sheet, or a table of a database. It can be read any number of times. */
export interface Table {
  readonly name: string;
  /** For messages. */
  readonly origin: string;
  /** In JSON a value has its own type, so `"5"` is text. Elsewhere every value is text, and may mean more. */
  readonly isJson: boolean;
  /** Whether a point is known to stand before decimals, where a number does not show it. */
  readonly hasDecimalPoint: boolean;
  /** Known before any row is read, so that an empty table has them too. */
  readonly headings: readonly string[];
  /** Only a database has one. */
  readonly schema?: TableSchema;
  /** What was assumed or passed over in reading it. */
  notes?(): string[];
  rows(): AsyncIterable<readonly SourceRow[]>;
}

/** What one argument of the command names. */
export interface Source {
  readonly tables: readonly Table[];
  /** What it holds that no object will. */
  readonly leftBehind: readonly string[];
  close(): Promise<void>;
}
