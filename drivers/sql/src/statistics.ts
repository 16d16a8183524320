import type { Table } from "@plinth/types";

const SOON_MS = 1_000;
const LATER_MS = 60_000;

/** How large a table is, and was when it was last analysed. The unit is the database's own. */
export interface TableSize {
  readonly table: string;
  readonly size: number;
  /** 0 if it never was, or if an index is new since then. */
  readonly analysedSize: number;
}

/** A database's way to the statistics by which its query planner picks an index. */
export interface Analyser {
  /** Leaves out small tables. Any plan is quick on those, and their statistics would mislead once they grow. */
  sizesOf(tables: readonly Table[]): Promise<TableSize[]>;
  analyse(table: string): Promise<void>;
  /** For a database whose connections do not notice new statistics. It is called even while this process is idle. */
  reload?(): Promise<void>;
}

/** Keeps the planner's statistics fresh: in the background, it analyses each table that has doubled. */
export class Statistics {
  readonly #analyser: Analyser;
  readonly #tables: () => readonly Table[];
  /** A size is an estimate, which may stay above what an analysis finds. This keeps it from being repeated. */
  readonly #done = new Map<string, number>();
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Infinity;
  #lastAt = -Infinity;
  #running: Promise<void> = Promise.resolve();
  #isStopped = false;

  constructor(analyser: Analyser, tables: () => readonly Table[]) {
    this.#analyser = analyser;
    this.#tables = tables;
  }

  checkLater(): void {
    if (this.#dueAt === Infinity) this.#checkAt(performance.now() + LATER_MS);
  }

  /** For after a write that may have been large. */
  checkSoon(): void {
    this.#checkAt(this.#lastAt + SOON_MS);
  }

  /** For after a change of the tables. */
  checkAfresh(): void {
    this.#done.clear();
    this.checkSoon();
  }

  stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    return this.#running;
  }

  #checkAt(time: number): void {
    if (this.#isStopped || time >= this.#dueAt) return;
    this.#dueAt = time;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#start(), Math.max(0, time - performance.now())).unref();
  }

  #start(): void {
    this.#lastAt = performance.now();
    this.#dueAt = Infinity;
    if (this.#analyser.reload) this.checkLater();
    // Old statistics give the same answers, so a failure can wait for the next check.
    this.#running = this.#running.then(() => this.#check()).catch(() => {});
  }

  async #check(): Promise<void> {
    if (this.#isStopped) return;
    for (const found of await this.#analyser.sizesOf(this.#tables())) {
      const known = Math.max(found.analysedSize, this.#done.get(found.table) ?? 0);
      if (found.size < 2 * known || this.#isStopped) continue;
      await this.#analyser.analyse(found.table);
      this.#done.set(found.table, found.size);
    }
    await this.#analyser.reload?.();
  }
}
