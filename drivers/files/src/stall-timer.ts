/** Aborts an exchange when the other side has made no progress for a while, however long the whole takes. */
export class StallTimer {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  readonly #ms: number;
  #timer: NodeJS.Timeout | undefined;

  constructor(ms: number) {
    this.#ms = ms;
  }

  /** Waits for the other side. The time between two waits does not count, since our own reader may be slow. */
  async wait<T>(work: Promise<T>): Promise<T> {
    const abort = (): void => this.#controller.abort(new Error(`No progress for ${this.#ms} ms.`));
    this.#timer = setTimeout(abort, this.#ms);
    try {
      return await work;
    } finally {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }

  /** Counts each chunk that the other side takes as progress. */
  async *sending(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#timer?.refresh();
      yield chunk;
    }
  }
}
