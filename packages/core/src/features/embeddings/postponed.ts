import { pauseAfter } from "../../kernel/queue/retries.ts";

const FIRST_PAUSE_MS = 15_000;
const FORGOTTEN_AFTER_MS = 3_600_000;

/** The texts on which the endpoint has failed, by their digests. Each waits twice as long as the last time. */
export class PostponedTexts {
  readonly #texts = new Map<string, { failures: number; until: number }>();

  add(digest: string): void {
    const failures = (this.#texts.get(digest)?.failures ?? 0) + 1;
    this.#texts.set(digest, { failures, until: Date.now() + pauseAfter(failures, FIRST_PAUSE_MS) });
  }

  /** Those whose turn has not come. One that has not failed again long after its turn is forgotten. */
  waiting(): string[] {
    const now = Date.now();
    for (const [digest, { until }] of this.#texts)
      if (until + FORGOTTEN_AFTER_MS < now) this.#texts.delete(digest);
    return [...this.#texts].flatMap(([digest, { until }]) => (until > now ? digest : []));
  }
}
