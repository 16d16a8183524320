/** Node's. The console compiles this package without Node's types, and never runs this file. */
declare function setImmediate(callback: () => void): unknown;

const MS_PER_TURN = 10;

/** Lets the event loop answer others before the work goes on. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Each caller's share of the main thread. Work that never waits, such as a hundred quick reads in one request,
 * would hold everybody up. So a caller who has had theirs in this turn of the event loop waits for the next.
 */
export class TimeShare {
  readonly #spentMs = new Map<string | undefined, number>();

  spend(caller: string | undefined, ms: number): void {
    if (this.#spentMs.size === 0) setImmediate(() => this.#spentMs.clear());
    this.#spentMs.set(caller, (this.#spentMs.get(caller) ?? 0) + ms);
  }

  isUsedUp(caller: string | undefined): boolean {
    return (this.#spentMs.get(caller) ?? 0) >= MS_PER_TURN;
  }
}
