import { createReadStream } from "node:fs";
import { streamOf } from "@plinth/types";
import type { Context } from "hono";
import { getMimeType, mimes } from "hono/utils/mime";
import { type Bytes, bytesReply, isKnown } from "../http/bytes.ts";
import type { Reply } from "../http/reply.ts";
import { codingFor, compress, isCompressible } from "./compress.ts";
import type { Page } from "./find-page.ts";

/* Serves the folder that the config's `static` names. */

const TYPES = {
  ...mimes,
  cjs: "text/javascript; charset=utf-8",
  md: "text/markdown; charset=utf-8",
  m4a: "audio/mp4",
  ogg: "audio/ogg",
  wav: "audio/wav",
  vtt: "text/vtt; charset=utf-8",
};

/** As webpack names a file: `main.3f2a9c1b.js`. A date has no letter. */
const HEX_HASH = /(^|[/._-])(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{8,}(\.\w+)+$/;
/** As Vite and esbuild do: `index-BxK3_9aZ.js`. That could be words, so it needs a capital, and counts only where bundlers write. */
const SHORT_HASH = /[.-](?![A-Z]?[a-z_-]+\.)(?=[\w-]*[A-Z])[\w-]{8}\.\w+$/;
const BUNDLED = /(^|\/)assets\/|\.(m?js|css)$/;

function cachingOf({ name }: Page): string {
  const isHashed = HEX_HASH.test(name) || (SHORT_HASH.test(name) && BUNDLED.test(name));
  return isHashed && !name.endsWith(".html") ? "public, max-age=31536000, immutable" : "no-cache";
}

function bytesOf({ file, stats: { size, mtimeMs } }: Page): Bytes {
  return {
    tag: `${size.toString(36)}.${Math.round(mtimeMs * 1000).toString(36)}`,
    size,
    open: async ({ start, end }) => streamOf(createReadStream(file, { start, end: end - 1 })),
  };
}

/** The link is relative, since a proxy may have stripped a path. */
function toFolder({ pathname, search }: URL): Reply {
  return { status: 308, headers: { location: `./${pathname.split("/").at(-1)}/${search}` } };
}

export async function answerPage(context: Context, page: Page): Promise<Reply> {
  const { req } = context;
  const url = new URL(req.url);
  if (page.isIndex && !url.pathname.endsWith("/")) return toFolder(url);

  const type = getMimeType(page.name, TYPES) ?? "application/octet-stream";
  const [bytes, headers] = [
    bytesOf(page),
    { "content-type": type, "cache-control": cachingOf(page), vary: "Origin" },
  ];
  if (!isCompressible(page, type)) return bytesReply(context, bytes, headers);

  const varying = { ...headers, vary: "Accept-Encoding, Origin" };
  // A range counts the file's own bytes.
  const coding =
    req.header("range") === undefined ? codingFor(req.header("accept-encoding") ?? "") : undefined;
  if (!coding) return bytesReply(context, bytes, varying);
  const tagged = { ...varying, etag: `"${bytes.tag}-${coding}"` };
  if (isKnown(context, bytes.tag)) return { status: 304, headers: tagged };
  const content = await compress(page, bytes.tag, coding);
  return {
    content,
    headers: { ...tagged, "content-encoding": coding, "content-length": String(content.length) },
  };
}
