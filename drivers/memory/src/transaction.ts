import {
  type Asker,
  COUNTERS,
  cell,
  DuplicateError,
  type Json,
  type Revocable,
  type Row,
  type SchemaTransaction,
  SetupError,
  type Table,
  TransactionEndedError,
  type Values,
  withColumnMoved,
} from "@plinth/types";
import type { MemoryDatabase } from "./database.ts";
import { type IndexedRows, keyFor } from "./indexed-rows.ts";
import { detached } from "./query/read.ts";
import { Scan } from "./query/scan.ts";
import { ViewReader } from "./view-reader.ts";

/** Most hidden columns are unset, and need not stand in a file that people edit. */
function withoutClutter(row: Row): Values {
  const kept = Object.entries(row).filter(
    ([name, value]) => value !== null || !name.startsWith("_"),
  );
  return Object.fromEntries(kept);
}

function copyOf(values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, detached(value)]));
}

/** One writer's turn at the store. There is no other writer, so it needs no locks. */
export class StoreTransaction extends ViewReader implements SchemaTransaction {
  #store: MemoryDatabase | undefined;
  readonly #turn: Revocable;
  readonly #asker: Asker | undefined;

  constructor(store: MemoryDatabase, turn: Revocable, asker?: Asker) {
    super();
    this.#store = store;
    this.#turn = turn;
    this.#asker = asker;
  }

  get tables(): ReadonlyMap<string, Table> {
    return this.#open().tables;
  }

  async insert(table: string, row: Row): Promise<void> {
    const rows = this.#rowsOf(table);
    const key = rows.keyOf(row);
    if (rows.get(key)) throw new DuplicateError(["id"]);
    this.#open().put(table, key, copyOf(withoutClutter(row)) as Row);
  }

  async update(table: string, id: string, changes: Values, project?: string): Promise<void> {
    const key = keyFor(id, project);
    const row = this.#rowsOf(table).get(key);
    if (row) this.#open().put(table, key, { ...row, ...copyOf(changes) });
  }

  async delete(table: string, id: string, project?: string): Promise<void> {
    this.#open().put(table, keyFor(id, project), undefined);
  }

  async advance(counter: string, by: number, atLeast: number): Promise<number> {
    const current = Number(this.#rowsOf(COUNTERS.name).get(counter)?.value ?? 0);
    const value = Math.max(current + by, atLeast);
    this.#open().put(COUNTERS.name, counter, { id: counter, value });
    return value;
  }

  async define(table: Table): Promise<void> {
    this.#open().define(table);
  }

  async renameTable(name: string, to: string): Promise<void> {
    const rows = this.#rowsOf(name);
    this.#open().define({ ...rows.table, name: to });
    if ([...this.#rowsOf(to).all()].length > 0)
      throw new SetupError(
        `${to}.json already holds records, so ${name}.json cannot be renamed to it. Move it away.`,
      );
    for (const row of rows.all()) this.#open().put(to, rows.keyOf(row), row);
    this.#open().drop(name);
  }

  async dropTable(name: string): Promise<void> {
    this.#open().drop(name);
  }

  async renameColumn(table: string, column: string, to: string): Promise<void> {
    this.#moveColumn(table, column, to);
  }

  async dropColumn(table: string, column: string): Promise<void> {
    this.#moveColumn(table, column, undefined);
  }

  async fill(table: string, column: string, value: Json): Promise<void> {
    const rows = this.#rowsOf(table);
    for (const row of [...rows.all()]) {
      if (cell(row, column) === null)
        this.#open().put(table, rows.keyOf(row), { ...row, [column]: detached(value) });
    }
  }

  async savepoint(): Promise<Revocable> {
    const savepoint = await this.#open().savepoint();
    return {
      commit: async () => void this.#open(),
      rollback: async () => (this.#store ? savepoint.rollback() : undefined),
    };
  }

  async commit(): Promise<void> {
    this.#open();
    this.#store = undefined;
    await this.#turn.commit();
  }

  async rollback(): Promise<void> {
    if (!this.#store) return;
    this.#store = undefined;
    await this.#turn.rollback();
  }

  protected async scan<T>(query: (scan: Scan) => Promise<T>): Promise<T> {
    return query(new Scan((table) => this.#rowsOf(table), this.#open().time, this.#asker));
  }

  #rowsOf(table: string): IndexedRows {
    return this.#open().working(table);
  }

  #moveColumn(table: string, from: string, to: string | undefined): void {
    this.#open().define(withColumnMoved(this.#rowsOf(table).table, from, to));
    const rows = this.#rowsOf(table);
    for (const row of [...rows.all()]) {
      // A person may have typed a key that was not declared.
      if (to !== undefined && cell(row, to) !== null)
        throw new SetupError(
          `The record ${row.id} in ${table}.json already has a value for \`${to}\`. Remove that, and try again.`,
        );
      const entries = Object.entries(row).filter(
        ([name]) => name !== to && (name !== from || to !== undefined),
      );
      this.#open().put(
        table,
        rows.keyOf(row),
        Object.fromEntries(entries.map(([name, value]) => [name === from ? to : name, value])),
      );
    }
  }

  #open(): MemoryDatabase {
    if (!this.#store) throw new TransactionEndedError();
    return this.#store;
  }
}
