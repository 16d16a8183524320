import { type Asker, nextTurn, type Stop, stopFor, type TimeShare } from "@plinth/types";
import type { Rows } from "../snapshot.ts";

/** Many reads may begin in one turn of the event loop, so each does little before it asks for its share. */
const STRETCH_MS = 1;
/** Reading the clock costs about as much as a simple step. */
const STEPS_PER_LOOK = 16;

/** One query's way through the tables. It lets others run while it lasts, and ends when its asker's time is up. */
export class Scan {
  readonly rowsOf: (table: string) => Rows;
  readonly #time: TimeShare;
  readonly #caller: string | undefined;
  readonly #stop: Stop | undefined;
  #since = performance.now();
  #steps = 0;

  constructor(rowsOf: (table: string) => Rows, time: TimeShare, asker: Asker | undefined) {
    this.rowsOf = rowsOf;
    this.#time = time;
    this.#caller = asker?.key;
    this.#stop = asker && stopFor(asker);
  }

  /** Counts a step, and tells whether to `pause` after it. */
  isDue(): boolean {
    return ++this.#steps % STEPS_PER_LOOK === 0 && performance.now() - this.#since > STRETCH_MS;
  }

  async pause(): Promise<void> {
    this.#time.spend(this.#caller, performance.now() - this.#since);
    for (;;) {
      const reason = this.#stop?.();
      if (reason) throw reason;
      if (!this.#time.isUsedUp(this.#caller)) break;
      await nextTurn();
    }
    this.#since = performance.now();
  }

  async map<Item, Result>(
    items: readonly Item[],
    step: (item: Item, at: number) => Result,
  ): Promise<Result[]> {
    const results: Result[] = [];
    for (const item of items) {
      results.push(step(item, results.length));
      if (this.isDue()) await this.pause();
    }
    return results;
  }

  async filter<Item>(items: readonly Item[], test: (item: Item) => boolean): Promise<Item[]> {
    const verdicts = await this.map(items, test);
    return items.filter((_, at) => verdicts[at]);
  }
}
