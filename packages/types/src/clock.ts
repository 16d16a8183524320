/** An app's time. It is the machine's, unless a test has moved it ahead. */
export class Clock {
  #aheadMs = 0;
  #last = { ms: Number.NaN, text: "" };

  /** In milliseconds, as `Date.now` gives it. */
  now(): number {
    return Date.now() + this.#aheadMs;
  }

  /** The time in its stored form. Spelling it is slow, and a bulk write asks many times in one millisecond. */
  instant(): string {
    const ms = this.now();
    if (ms !== this.#last.ms) this.#last = { ms, text: new Date(ms).toISOString() };
    return this.#last.text;
  }

  /** It runs on from there. */
  moveAhead(ms: number): void {
    this.#aheadMs += ms;
  }
}
