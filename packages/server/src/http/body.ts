import {
  InvalidRequestError,
  LimitError,
  type Limits,
  msg,
  PlinthError,
  quote,
} from "@plinth/types";
import type { Context } from "hono";
import { parseJson } from "./json.ts";
import { incomingOf } from "./node.ts";
import { unlessStalled, whileArriving } from "./stall.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true });

function tooLarge(limits: Limits): LimitError {
  return new LimitError(msg`The body has too many bytes.`, "body_bytes", limits);
}

async function collect(chunks: AsyncIterable<Uint8Array>, limits: Limits): Promise<Uint8Array> {
  const collected: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > limits.body_bytes) throw tooLarge(limits);
    collected.push(chunk);
  }
  return Buffer.concat(collected);
}

async function takeBytes(
  context: Context,
  limits: Limits,
): Promise<Uint8Array | ArrayBuffer | undefined> {
  const { req } = context;
  const length = req.header("content-length");
  if (Number(length) > limits.body_bytes) throw tooLarge(limits);

  // A web Request hides the body of a GET. Ignoring it would turn a filter into "everything".
  const incoming = incomingOf(context);
  if (req.method === "GET")
    return incoming && collect(incoming.iterator({ destroyOnReturn: false }), limits);
  // Node holds a request to its declared length, so it can be read in one piece.
  if (incoming && length !== undefined) return req.arrayBuffer();
  return req.raw.body ? collect(req.raw.body.values({ preventCancel: true }), limits) : undefined;
}

function requireUncompressed({ req }: Context): void {
  const encoding = req.header("content-encoding") ?? "identity";
  if (encoding !== "identity")
    throw new InvalidRequestError(
      msg`The body is encoded as ${quote(encoding)}. Send it uncompressed.`,
    );
}

function cutShort(cause: unknown): PlinthError {
  return cause instanceof PlinthError
    ? cause
    : new InvalidRequestError({ message: msg`The body was cut short.`, cause });
}

function decode(bytes: Uint8Array | ArrayBuffer | undefined): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw new InvalidRequestError(
      msg`The body is not valid UTF-8. Save or send it in that encoding.`,
    );
  }
}

/** The body as it was sent. */
export function readBytes(
  context: Context,
  limits: Limits,
): Promise<Uint8Array | ArrayBuffer | undefined> {
  const incoming = incomingOf(context);
  const socket = incoming?.complete ? undefined : incoming?.socket;
  return unlessStalled(takeBytes(context, limits), socket, limits).catch((cause) =>
    Promise.reject(cutShort(cause)),
  );
}

export async function readText(context: Context, limits: Limits): Promise<string> {
  requireUncompressed(context);
  return decode(await readBytes(context, limits));
}

/** The request's JSON, or nothing if it has no body. The content type is not looked at. */
export async function readOptionalBody(context: Context, limits: Limits): Promise<unknown> {
  const text = await readText(context, limits);
  return text === "" ? undefined : parseJson(text, msg`The body`, limits);
}

export async function readBody(context: Context, limits: Limits): Promise<unknown> {
  const body = await readOptionalBody(context, limits);
  if (body === undefined) throw new InvalidRequestError(msg`This request needs a JSON body.`);
  return body;
}

/** A body of any length, piece by piece. */
export async function* bodyChunks(context: Context, limits: Limits): AsyncGenerator<Uint8Array> {
  requireUncompressed(context);
  const incoming = incomingOf(context);
  try {
    yield* incoming
      ? whileArriving(incoming.iterator({ destroyOnReturn: false }), incoming.socket, limits)
      : (context.req.raw.body ?? []);
  } catch (cause) {
    throw cutShort(cause);
  }
}
