const FIRST_PAUSE_MS = 15_000;
const LONGEST_PAUSE_MS = 3_600_000;

/** The texts on which the endpoint has failed, by their digests. Each waits twice as long as the last time. */
export class PostponedTexts {
  readonly #texts = new Map<string, { pauseMs: number; until: number }>();

  add(digest: string): void {
    const last = this.#texts.get(digest);
    const pauseMs = last ? Math.min(last.pauseMs * 2, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS;
    this.#texts.set(digest, { pauseMs, until: Date.now() + pauseMs });
  }

  /** Those whose turn has not come. One that has not failed again long after its turn is forgotten. */
  waiting(): string[] {
    const now = Date.now();
    for (const [digest, { until }] of this.#texts)
      if (until + LONGEST_PAUSE_MS < now) this.#texts.delete(digest);
    return [...this.#texts].flatMap(([digest, { until }]) => (until > now ? digest : []));
  }
}
