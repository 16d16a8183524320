import { type ByteRange, msg, quote, streamOf, UnavailableError } from "@plinth/types";
import type { StallTimer } from "./stall-timer.ts";

/* What a bucket's answers mean: its errors, and the bytes of a download. */

export function unavailable(cause: unknown): UnavailableError {
  return new UnavailableError({
    message: msg`The storage for files is not available. Try again shortly.`,
    cause,
  });
}

/** The text of an element in one of S3's errors. */
export function elementOf(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([\\w.-]+)</${name}>`).exec(xml)?.[1];
}

/** The error for a refusal. `region` is the one in the config. */
export function refusalFrom({ status, headers }: Response, xml: string, region: string): Error {
  const cause = new Error(`The bucket answered ${status} ${elementOf(xml, "Code") ?? ""}`);
  const actual =
    headers.get("x-amz-bucket-region") ??
    elementOf(xml, "Region") ??
    /\bs3[.-]([a-z-]+-\d+)\./.exec(elementOf(xml, "Endpoint") ?? "")?.[1];
  if (actual && actual !== region) {
    const message = msg`The bucket is in the region ${quote(actual)}, not ${quote(region)}. Set files.region in the config.`;
    return new UnavailableError({ message, cause });
  }
  if (status < 300 || status >= 400) return unavailable(cause);
  const message = msg`The bucket answers with a redirect. Check files.region and files.endpoint in the config.`;
  return new UnavailableError({ message, cause });
}

/** Where in the file the body begins. A server may ignore `Range`, and send all of it with 200. */
function offsetOf({ status, headers }: Response, { start }: ByteRange): number {
  const stated = /^bytes (\d+)-/.exec(headers.get("content-range") ?? "")?.[1];
  return Number(stated ?? (status === 206 ? start : 0));
}

async function* chunksOf(
  response: Response,
  range: ByteRange,
  timer: StallTimer,
): AsyncGenerator<Uint8Array> {
  const reader = response.body?.getReader();
  try {
    let at = offsetOf(response, range);
    if (!reader || at > range.start) throw new Error("The bucket sent another part of the file.");
    while (at < range.end) {
      const { value } = await timer.wait(reader.read());
      if (!value) throw new Error("The bucket's file is shorter than it was at its upload.");
      const wanted = value.subarray(Math.max(0, range.start - at), range.end - at);
      at += value.length;
      if (wanted.length > 0) yield wanted;
    }
  } catch (cause) {
    throw unavailable(cause);
  } finally {
    await reader?.cancel().catch(() => {});
  }
}

/** Exactly the bytes of the range. It waits for the first, since a failure can be a 503 only until then. */
export async function bytesFrom(
  response: Response,
  range: ByteRange,
  timer: StallTimer,
): Promise<ReadableStream<Uint8Array>> {
  const chunks = chunksOf(response, range, timer);
  const first = [await chunks.next()];
  return streamOf({
    [Symbol.asyncIterator]: () => ({
      next: async () => first.pop() ?? chunks.next(),
      return: () => chunks.return(undefined),
    }),
  });
}
