import type { ByteRange } from "@plinth/types";
import type { Context } from "hono";
import { tagsIn } from "./entity-tags.ts";
import type { Reply } from "./reply.ts";

/** Bytes that can be served: an upload, or a page. */
export interface Bytes {
  /** Changes whenever they do. */
  readonly tag: string;
  readonly size: number;
  open(range: ByteRange): Promise<ReadableStream<Uint8Array>>;
}

/**
 * One range is served. A header with several, or a malformed one, gets the whole file, as HTTP allows.
 * So does an `If-Range` that a proxy has rewritten: its sender has counted compressed bytes.
 */
function askedRange({ req }: Context, size: number, etag: string): ByteRange | undefined {
  const [, first = "", last = ""] = /^bytes=(\d*)-(\d*)$/i.exec(req.header("range") ?? "") ?? [];
  if (first + last === "" || (req.header("if-range") ?? etag) !== etag) return undefined;
  if (first === "") return { start: Math.max(0, size - Number(last)), end: size };
  if (last !== "" && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last === "" ? size : Math.min(size, Number(last) + 1) };
}

export function isKnown({ req }: Context, tag: string): boolean {
  return tagsIn(req.header("if-none-match") ?? "").some((known) => known === tag || known === "*");
}

/** All of them, a range of them, or 304 if the caller has them already. */
export async function bytesReply(
  context: Context,
  { tag, size, open }: Bytes,
  given: Readonly<Record<string, string>>,
): Promise<Reply> {
  const etag = `"${tag}"`;
  const headers: Record<string, string> = { ...given, etag, "accept-ranges": "bytes" };
  if (isKnown(context, tag)) return { status: 304, headers };

  const asked = askedRange(context, size, etag);
  if (asked && asked.start >= asked.end)
    return { status: 416, headers: { "content-range": `bytes */${size}` } };
  const { start, end } = asked ?? { start: 0, end: size };
  headers["content-length"] = String(end - start);
  if (asked) headers["content-range"] = `bytes ${start}-${end - 1}/${size}`;
  const hasBody = end > start && context.req.method !== "HEAD";
  return {
    status: asked ? 206 : 200,
    headers,
    content: hasBody ? await open({ start, end }) : undefined,
  };
}
