import type { SingleWriter } from "@plinth/driver-group-commit";
import { DuplicateError, type Revocable, type Row, type Table, TimeShare } from "@plinth/types";
import type { Backing } from "./backing.ts";
import { IndexedRows } from "./indexed-rows.ts";
import type { Snapshot } from "./snapshot.ts";

/** Readers see `committed` while the writer changes `working`. The two share their row objects. */
interface Copies {
  committed: IndexedRows;
  working: IndexedRows;
}

interface Change {
  /** The table whose rows changed, if any did. */
  readonly table?: string;
  undo(): void;
  /** Makes the change visible to readers. */
  publish(): void;
}

/** All tables, and the log of the one open transaction. */
export class MemoryDatabase implements SingleWriter {
  /** Those that are being read. A commit tells them of each row that it changes. */
  readonly snapshots: Set<Snapshot> = new Set();
  readonly time: TimeShare = new TimeShare();
  readonly #backing: Backing;
  readonly #onUnsaved: () => void;
  readonly #tables = new Map<string, Table>();
  readonly #cache = new Map<string, Copies>();
  readonly #unsaved = new Set<string>();
  /** The tables that the open transaction has looked at, which must not be reloaded under it. */
  readonly #inUse = new Set<string>();
  /** Tables that the open transaction has emptied, and that go at its commit. */
  readonly #dropped = new Set<string>();
  #log: Change[] = [];

  /** `onUnsaved` is called when loading leaves rows that the next commit should save. */
  constructor(backing: Backing, onUnsaved: () => void) {
    this.#backing = backing;
    this.#onUnsaved = onUnsaved;
  }

  get tables(): ReadonlyMap<string, Table> {
    return this.#dropped.size === 0
      ? this.#tables
      : new Map([...this.#tables].filter(([name]) => !this.#dropped.has(name)));
  }

  async open(): Promise<void> {
    const tables = await this.#backing.open();
    if (!tables) return;
    this.#tables.clear();
    this.#cache.clear();
    for (const table of tables) this.#tables.set(table.name, table);
    // Damage is better found at the start than by the first request.
    for (const table of tables) this.#copies(table.name);
  }

  cached(): string[] {
    return [...this.#cache.keys()];
  }

  forget(name: string): void {
    if (!this.#inUse.has(name)) this.#cache.delete(name);
  }

  committed(name: string): IndexedRows {
    return this.#copies(name).committed;
  }

  working(name: string): IndexedRows {
    const { working } = this.#copies(name);
    this.#inUse.add(name);
    return working;
  }

  put(table: string, key: string, row: Row | undefined): void {
    const working = this.working(table);
    const copies = this.#copies(table);
    const previous = working.get(key);
    working.put(key, row);
    this.#log.push({
      table,
      undo: () => working.put(key, previous),
      publish: () => {
        for (const snapshot of this.snapshots) snapshot.keep(table, key, previous);
        copies.committed.put(key, row);
      },
    });
  }

  drop(name: string): void {
    const rows = this.working(name);
    for (const row of [...rows.all()]) this.put(name, rows.keyOf(row), undefined);
    this.#dropped.add(name);
    this.#log.push({ undo: () => void this.#dropped.delete(name), publish: () => {} });
  }

  define(table: Table): void {
    if (this.#dropped.delete(table.name))
      this.#log.push({ undo: () => void this.#dropped.add(table.name), publish: () => {} });
    const previous = this.#tables.get(table.name);
    if (!previous) this.#tables.set(table.name, table);
    this.#log.push({
      undo: () => {
        if (previous) return void this.#tables.set(table.name, previous);
        this.#tables.delete(table.name);
        this.#cache.delete(table.name);
        this.#unsaved.delete(table.name);
      },
      publish: () => {},
    });

    const before = this.working(table.name);
    const copies = this.#copies(table.name);
    copies.working = new IndexedRows(table, before.all());
    this.#tables.set(table.name, table);
    this.#log.push({
      undo: () => {
        copies.working = before;
      },
      publish: () => {
        copies.committed = new IndexedRows(table, copies.committed.all());
      },
    });
  }

  async begin(): Promise<Revocable> {
    await this.#backing.prepare();
    return {
      commit: () => this.#commit(),
      rollback: async () => {
        this.#undoTo(0);
        this.#inUse.clear();
      },
    };
  }

  async savepoint(): Promise<Revocable> {
    const mark = this.#log.length;
    return { commit: async () => {}, rollback: async () => this.#undoTo(mark) };
  }

  async #commit(): Promise<void> {
    const changed = new Set([...this.#unsaved, ...this.#log.flatMap(({ table }) => table ?? [])]);
    const redefined = this.#log.some(({ table }) => table === undefined);
    await this.#backing.save({
      tables: redefined ? [...this.tables.values()] : undefined,
      dropped: [...this.#dropped],
      rows: new Map([...changed].map((name) => [name, this.working(name)])),
    });
    for (const change of this.#log) change.publish();
    for (const name of changed) this.#unsaved.delete(name);
    for (const name of this.#dropped) {
      this.#tables.delete(name);
      this.#cache.delete(name);
    }
    this.#dropped.clear();
    this.#log = [];
    this.#inUse.clear();
  }

  #undoTo(mark: number): void {
    for (const change of this.#log.splice(mark).reverse()) change.undo();
  }

  #copies(name: string): Copies {
    const cached = this.#cache.get(name);
    if (cached && (this.#inUse.has(name) || !this.#backing.isStale(name))) return cached;
    this.#cache.delete(name);
    this.#unsaved.delete(name);
    const copies = this.#load(name);
    this.#cache.set(name, copies);
    return copies;
  }

  #load(name: string): Copies {
    const table = this.#tables.get(name);
    if (!table) throw new Error(`The table ${name} is not defined.`);
    const { rows, unsaved } = this.#backing.load(table);
    let committed: IndexedRows;
    try {
      committed = new IndexedRows(table, rows);
    } catch (error) {
      if (!(error instanceof DuplicateError)) throw error;
      throw this.#backing.blame(name, `two records have the same ${error.columns.join(" and ")}`);
    }
    if (unsaved) {
      this.#unsaved.add(name);
      this.#onUnsaved();
    }
    return { committed, working: new IndexedRows(table, rows) };
  }
}
