import type { Coordinator } from "./coordinator.ts";
import { ConflictError, SetupError, UnavailableError } from "./errors.ts";
import type { Asker } from "./fairness/asker.ts";
import { msg, quote } from "./message.ts";
import type { AggregatePlan, JsonPlan, ReadPlan, Selection } from "./plan.ts";
import { STORAGE_FORMAT, type Table } from "./table.ts";
import type { Row, Values } from "./values.ts";

/**
 * Rows that a reader returns are the caller's to change. A long read holds up nobody else, and with an `asker` it
 * ends at their time limit or once they have left.
 */
export interface Reader {
  read(plan: ReadPlan, asker?: Asker): Promise<Row[]>;
  /**
   * For a store that can build JSON: the text of each row, with the values that `read` gives. It may decline a
   * plan with `undefined`, and has to if the rows are more than a few megabytes. Core then uses `read`.
   */
  readJson?(plan: JsonPlan, asker?: Asker): Promise<string[] | undefined>;
  count(selection: Selection, asker?: Asker): Promise<number>;
  aggregate(plan: AggregatePlan, asker?: Asker): Promise<Values[]>;
}

/** Work that is kept or undone as a whole. */
export interface Revocable {
  commit(): Promise<void>;
  /** Never fails, and does nothing once the work has ended. */
  rollback(): Promise<void>;
}

/** Its reads see its own writes, and nobody else's do. After it ends, every call on it fails. */
export interface Transaction extends Reader, Revocable {
  /** The row has a value for every column that it names; other columns are unset. */
  insert(table: string, row: Row): Promise<void>;
  /** `project` completes the key in a table that is `perProject`, and is given for no other. */
  update(table: string, id: string, changes: Values, project?: string): Promise<void>;
  /** The same for many rows, by their ids, where a store can do that in fewer round trips. */
  updateAll?(table: string, changes: ReadonlyMap<string, Values>, project?: string): Promise<void>;
  delete(table: string, id: string, project?: string): Promise<void>;
  /** Adds `by` to a counter that starts at 0, lifts it to `atLeast`, and returns it. */
  advance(counter: string, by: number, atLeast: number): Promise<number>;
  /** Savepoints end in the reverse of the order in which they began. */
  savepoint(): Promise<Revocable>;
  /**
   * Runs work whose inserts may be held back, and sent many at a time. Its reads still see them. A failed insert
   * may fail a later call instead, or this one, and the caller then has to undo all of the work.
   */
  gatherInserts?(work: () => Promise<void>): Promise<void>;
  /** For a store that processes share: whether another has added columns that this one does not know. */
  hasNewColumns?(table: string): Promise<boolean>;
}

/** At most one runs at a time, across all processes that share the store. */
export interface SchemaTransaction extends Transaction {
  /** The tables as last defined. */
  readonly tables: ReadonlyMap<string, Table>;
  /**
   * Creates the table, or adds columns and adds and drops indexes until it matches. No column is
   * ever left out. One whose kind changes may lose its values, which core then writes again.
   * `perProject` changes only while the table is empty.
   */
  define(table: Table): Promise<void>;
  /** For these four, core has first dropped each index on the table or column. */
  renameTable(table: string, to: string): Promise<void>;
  dropTable(table: string): Promise<void>;
  renameColumn(table: string, column: string, to: string): Promise<void>;
  dropColumn(table: string, column: string): Promise<void>;
  /** Sets a column on every row where it is unset. */
  fill(table: string, column: string, value: Values[string]): Promise<void>;
}

export interface Capabilities {
  /** Whether records outlive the process. */
  readonly persistent: boolean;
  /** Whether people may edit the records by hand, so that computed values are redone at each start. */
  readonly editable?: boolean;
  /** Whether no other process can have the store open, so that nothing need be asked about their writes. */
  readonly exclusive?: boolean;
  /** Whether several transactions write at once, each locking only its own rows. */
  readonly rowLocks?: boolean;
  /** Whether it can order by `near`. This may be known only once it is connected. */
  readonly vectors?: boolean;
  /** Whether the library's `update` and `delete` of a missing id throw. */
  readonly strict: boolean;
}

export interface BeginOptions {
  /** The work may take a while, so others should not have to wait for it to share a commit. */
  readonly slow?: boolean;
  /**
   * The work is brief, is expected only to read and then write, and can be run again. So a driver may
   * share one transaction among several such, and end any of them with `CannotShareError`.
   */
  readonly sharable?: boolean;
  /** Core gives the work up after this long, so a longer silence means that its process has stalled. */
  readonly limitMs?: number;
  /** The work only reads. It sees the store as it stands at one moment, and holds up no writer. */
  readonly readOnly?: boolean;
  /** Whose turn it takes, and whom all its reads are for. */
  readonly asker?: Asker;
}

/**
 * What core needs of a store: it runs checked plans, and writes rows in transactions. A driver knows no
 * permissions and no validation.
 */
export interface Driver extends Reader {
  readonly capabilities: Capabilities;
  /** Names the store for people. It holds no password. */
  readonly description: string;
  /** The file or folder that `connect` would create, if the store is one. */
  readonly path?: string;
  connect(): Promise<void>;
  /** For a store that can connect the processes which share it. */
  coordinator?(): Promise<Coordinator | undefined>;
  /** Resolves if the store answers. */
  ping(): Promise<void>;
  /** The commit resolves only when the writes are as durable as the store can make them. */
  begin(options?: BeginOptions): Promise<Transaction>;
  /** With `readOnly` it only looks, at the store as it stands at one moment, and need not hold up writers. */
  beginSchemaChange(options?: { readonly readOnly?: boolean }): Promise<SchemaTransaction>;
  /** Waits for running transactions. */
  close(): Promise<void>;
}

/** A write would break the primary key or a unique index. */
export class DuplicateError extends ConflictError {
  readonly columns: readonly string[];

  constructor(columns: readonly string[]) {
    super({
      message: msg`Another record has the same ${columns.map(quote).join(", ")}. Use another value, or update that record.`,
      details: { fields: [...columns] },
    });
    this.columns = columns;
  }
}

/** The store gave up on a transaction to let another through. Running it again may succeed. */
export class DeadlockError extends UnavailableError {
  constructor(cause: unknown) {
    super({ message: msg`The write kept colliding with others. Try again.`, cause });
  }
}

/** Nothing of the work is kept. Core runs it again, in a transaction of its own. */
export class CannotShareError extends Error {}

/** A read's rows have passed its plan's `mostBytes`. A transaction can go on after it. */
export class TooManyBytesError extends Error {}

/** A call came after its transaction was committed or undone. */
export class TransactionEndedError extends UnavailableError {
  constructor() {
    super(msg`The transaction has ended. Await every call inside it before it returns.`);
  }
}

/** Refuses a store that a later version of Plinth has written. */
export function checkStorageFormat(format: unknown, store: string): void {
  if (format === STORAGE_FORMAT) return;
  throw new SetupError(
    `${store} is in storage format ${String(format)}, and this version of Plinth reads format ${STORAGE_FORMAT}. Upgrade Plinth to open it.`,
  );
}
