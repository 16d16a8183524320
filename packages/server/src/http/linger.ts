import type { IncomingMessage } from "node:http";
import { finished } from "node:stream/promises";
import { streamOf } from "@plinth/types";
import type { Context } from "hono";
import { incomingOf } from "./node.ts";
import type { Reply } from "./reply.ts";

const LINGER_MS = 30_000;

async function discardRest(incoming: IncomingMessage): Promise<void> {
  const timer = setTimeout(() => incoming.destroy(), LINGER_MS).unref();
  // A reader that gave up would hold the stream still.
  incoming.removeAllListeners("data").on("data", () => {});
  await finished(incoming.resume()).catch(() => {});
  clearTimeout(timer);
}

/**
 * A refusal for a client that is still sending. If the connection closed now, its next write would
 * fail, and it would report that. So the text goes out at once, and the reply ends when the body has.
 */
export function lingering(context: Context, reply: Reply, text: string): Reply {
  const incoming = incomingOf(context);
  if (!incoming || incoming.complete || incoming.destroyed || reply.status === 408) return reply;
  const { "content-length": length, "transfer-encoding": encoding } = incoming.headers;
  if (!Number(length) && encoding === undefined) return reply;

  const bytes = Buffer.from(text);
  const discarding = discardRest(incoming);
  async function* content(): AsyncGenerator<Uint8Array> {
    yield bytes;
    await discarding;
  }
  return {
    ...reply,
    content: streamOf(content()),
    headers: { ...reply.headers, "content-length": String(bytes.length) },
  };
}
