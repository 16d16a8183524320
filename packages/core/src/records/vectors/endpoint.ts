import { type AiConfig, type Embedding, parseVector, Refusal } from "@plinth/schema";
import { fetchWithRetry, isPlainObject, msg, UnavailableError } from "@plinth/types";

/*
 * OpenAI's `POST /embeddings` takes 8,192 tokens in one input and 300,000 in one request. No token is
 * shorter than a byte, so these stay inside both without a tokenizer.
 */
const LONGEST_INPUT_BYTES = 8_000;
export const INPUTS_PER_REQUEST = 32;
const TOO_MANY_REQUESTS = 429;

/** The endpoint will not take these texts, however often it is asked. */
export class InputRefused extends Error {}

/** The endpoint asks for fewer requests, which says nothing of the texts. */
export class RateLimited extends Error {}

function shortened(text: string): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(LONGEST_INPUT_BYTES));
  return text.slice(0, read);
}

/** The answer's items say by `index` which input they are for. */
function vectorsIn(answer: unknown, count: number, { target }: Embedding): number[][] {
  const items =
    isPlainObject(answer) && Array.isArray(answer.data) ? answer.data.filter(isPlainObject) : [];
  return Array.from({ length: count }, (_, at) => {
    const given = items.find(({ index }, position) => (index ?? position) === at)?.embedding;
    const vector = target ? target.parse(given) : parseVector(given);
    if (vector instanceof Refusal)
      throw new Error(`An embedding from the endpoint ${vector.reason}.`);
    return vector as number[];
  });
}

/** Asks an OpenAI-compatible endpoint for the vectors of these texts. */
export async function embed(
  { url, apiKey }: AiConfig,
  embedding: Embedding,
  texts: readonly string[],
  signal: AbortSignal,
  { retriesFailures = true }: { retriesFailures?: boolean } = {},
): Promise<number[][]> {
  const { model, target } = embedding;
  // Older models refuse the parameter.
  const dimensions = model.startsWith("text-embedding-3") ? target?.metadata.dimension : undefined;
  const request = {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
    },
    body: JSON.stringify({
      model,
      input: texts.map(shortened),
      encoding_format: "float",
      dimensions,
    }),
    signal,
  };
  const send = (): Promise<Response> => fetch(`${url}/embeddings`, request);
  let response = retriesFailures ? undefined : await send();
  if (!response || response.status === TOO_MANY_REQUESTS) {
    await response?.body?.cancel();
    response = await fetchWithRetry(send, signal);
  }
  if (response.ok) return vectorsIn(await response.json(), texts.length, embedding);

  // Its message may quote the text or the key, so only its code is passed on.
  const { error } = Object(await response.json().catch(() => undefined));
  const reason = `The embeddings endpoint answered ${response.status} (${error?.code ?? error?.type ?? "no code"}).`;
  if (response.status === TOO_MANY_REQUESTS) throw new RateLimited(reason);
  throw [400, 413, 422].includes(response.status) ? new InputRefused(reason) : new Error(reason);
}

const QUERY_WAITS_MS = 15_000;

export async function embedQuery(
  ai: AiConfig,
  embedding: Embedding,
  text: string,
): Promise<number[]> {
  try {
    return (await embed(ai, embedding, [text], AbortSignal.timeout(QUERY_WAITS_MS)))[0] as number[];
  } catch (cause) {
    throw new UnavailableError({
      message: msg`The embeddings endpoint gave no vector for the text. Try again shortly.`,
      cause,
    });
  }
}
