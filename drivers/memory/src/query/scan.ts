import { type Asker, nextTurn, type Stop, stopFor, type TimeShare } from "@plinth/types";
import type { Rows } from "../snapshot.ts";

/** Many reads may begin in one turn of the event loop, so each does little before it asks for its share. */
const STRETCH_MS = 1;

/** One query's way through the tables. It lets others run while it lasts, and ends when its asker's time is up. */
export class Scan {
  readonly rowsOf: (table: string) => Rows;
  readonly #time: TimeShare;
  readonly #caller: string | undefined;
  readonly #stop: Stop | undefined;
  readonly #onPause: (() => void) | undefined;
  #since = performance.now();

  constructor(
    rowsOf: (table: string) => Rows,
    time: TimeShare,
    asker: Asker | undefined,
    onPause?: () => void,
  ) {
    this.#onPause = onPause;
    this.rowsOf = rowsOf;
    this.#time = time;
    this.#caller = asker?.key;
    this.#stop = asker && stopFor(asker);
  }

  /** Whether it is time to `pause`. */
  isDue(): boolean {
    return performance.now() - this.#since > STRETCH_MS;
  }

  async pause(): Promise<void> {
    this.#time.spend(this.#caller, performance.now() - this.#since);
    for (;;) {
      this.#onPause?.();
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
