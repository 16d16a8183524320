import type { AiConfig, Embedding } from "@plinth/schema";
import { embed, InputRefused, RateLimited } from "../../records/vectors/endpoint.ts";

const REQUEST_WAITS_MS = 180_000;

/** A text's vector, or why the endpoint gave none for it though it does for others. */
export type Outcome = number[] | Error;

/**
 * Gives an outcome for each text, and throws if the fault is not in the texts. A batch that fails is
 * halved, so that one text holds up no other: llama.cpp, for one, answers 500 to a text that is too long.
 */
export function embedBatch(
  ai: AiConfig,
  embedding: Embedding,
  all: readonly string[],
  stopping: AbortSignal,
): Promise<Outcome[]> {
  function ask(texts: readonly string[], retriesFailures: boolean): Promise<number[][]> {
    const signal = AbortSignal.any([stopping, AbortSignal.timeout(REQUEST_WAITS_MS)]);
    return embed(ai, embedding, texts, signal, { retriesFailures });
  }

  async function halving(texts: readonly string[], retriesFailures: boolean): Promise<Outcome[]> {
    try {
      return await ask(texts, retriesFailures);
    } catch (error) {
      if (error instanceof RateLimited || !(error instanceof Error)) throw error;
      // If it takes no text at all, it is away or the settings are wrong, and the records stay due.
      const isRefusal = error instanceof InputRefused;
      await ask(["text"], isRefusal);
      if (texts.length === 1) return [error];
      const half = Math.ceil(texts.length / 2);
      return [
        ...(await halving(texts.slice(0, half), isRefusal)),
        ...(await halving(texts.slice(half), isRefusal)),
      ];
    }
  }

  return all.length === 0 ? Promise.resolve([]) : halving(all, true);
}
