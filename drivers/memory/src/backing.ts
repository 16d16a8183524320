import type { Row, Table } from "@plinth/types";

export interface Loaded {
  readonly rows: readonly Row[];
  /** The rows differ from what is stored, and should be saved. */
  readonly unsaved: boolean;
}

export interface Changes {
  /** Every table's definition, if any of them changed. */
  readonly tables: readonly Table[] | undefined;
  readonly dropped: readonly string[];
  /** All rows of each table that changed. One that is dropped has none. */
  readonly rows: ReadonlyMap<string, { all(): Iterable<Row> }>;
}

/** Where the rows of a `CachedDriver` come from and go to. */
export interface Backing {
  /** Returns the tables as last defined, unless the store keeps none. */
  open(): Promise<readonly Table[] | undefined>;
  load(table: Table): Loaded;
  /** Whether something else changed the table since it was loaded or saved. */
  isStale(table: string): boolean;
  /** Names the source of rows that break a unique index. */
  blame(table: string, reason: string): Error;
  /** Runs before each transaction. */
  prepare(): Promise<void>;
  /** Stores all of the changes or none. */
  save(changes: Changes): Promise<void>;
  close(): Promise<void>;
}

export const NO_BACKING: Backing = {
  open: async () => undefined,
  load: () => ({ rows: [], unsaved: false }),
  isStale: () => false,
  blame: (_table, reason) => new Error(reason),
  prepare: async () => {},
  save: async () => {},
  close: async () => {},
};
