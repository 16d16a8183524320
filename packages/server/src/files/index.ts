import {
  checkUploadSize,
  type Download,
  findDownload,
  readParameters,
  requireAnyUpload,
  type Session,
  storeUpload,
  type UploadTarget,
  uploadTarget,
} from "@plinth/core";
import { type ByteRange, InvalidRequestError, msg } from "@plinth/types";
import type { Context, Hono } from "hono";
import { tagsIn } from "../http/entity-tags.ts";
import type { Endpoints } from "../http/exchange.ts";
import { disposition, type Reply } from "../http/reply.ts";
import { urlParameters } from "../rest/request.ts";
import { Arrivals } from "./arrivals.ts";
import { type Form, readForm } from "./multipart.ts";

/** What a browser shows without running anything of it. All else is a download. */
const HARMLESS =
  /^(image\/(png|apng|jpeg|gif|webp|avif|bmp)|audio\/.+|video\/.+|text\/plain|application\/pdf)$/;

function targetIn(session: Session, fields: Form["fields"]): UploadTarget | undefined {
  const { object, field } = readParameters(Object.fromEntries(fields), ["object", "field"], "form");
  return object === undefined || field === undefined
    ? undefined
    : uploadTarget(session, String(object), String(field));
}

async function upload(
  context: Context,
  session: Session,
  grownTo: (size: number) => void,
): Promise<Reply> {
  requireAnyUpload(session);
  urlParameters(context, session, []);
  const { fields, file } = await readForm(context, session.limits, (before) => {
    const target = targetIn(session, before);
    return (size) => {
      checkUploadSize(session, size, target);
      grownTo(size);
    };
  });
  try {
    const target = targetIn(session, fields);
    if (!target)
      throw new InvalidRequestError(
        msg`The form needs \`object\` and \`field\`, which say where the file is to go.`,
      );
    return { body: { data: await storeUpload(session, target, file.name, file.spool) } };
  } finally {
    await file.spool.close();
  }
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

function headersFor({ id, name, type }: Download): Record<string, string> & { etag: string } {
  return {
    etag: `"${id}"`,
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "content-disposition": disposition(HARMLESS.test(type) ? "inline" : "attachment", name),
    // Browsers' PDF viewers refuse to work in a sandbox.
    "content-security-policy":
      type === "application/pdf"
        ? "script-src 'none'"
        : "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; sandbox",
    "accept-ranges": "bytes",
    // The caller's rights are checked each time, and only the bytes are spared.
    "cache-control": "private, no-cache",
  };
}

async function download(context: Context, session: Session): Promise<Reply> {
  const file = await findDownload(session, context.req.param("id"));
  const headers = headersFor(file);
  const known = tagsIn(context.req.header("if-none-match") ?? "");
  if (known.includes(file.id) || known.includes("*")) return { status: 304, headers };

  const asked = askedRange(context, file.size, headers.etag);
  if (asked && asked.start >= asked.end)
    return { status: 416, headers: { "content-range": `bytes */${file.size}` } };
  const { start, end } = asked ?? { start: 0, end: file.size };
  headers["content-length"] = String(end - start);
  if (asked) headers["content-range"] = `bytes ${start}-${end - 1}/${file.size}`;
  const hasBody = end > start && context.req.method !== "HEAD";
  return {
    status: asked ? 206 : 200,
    headers,
    content: hasBody ? await file.open({ start, end }) : undefined,
  };
}

export function addFileRoutes(app: Hono, { guarded }: Endpoints): void {
  const arrivals = new Arrivals();
  app.post(
    "/api/files/upload",
    guarded((context, session) =>
      arrivals.track(session, (grownTo) => upload(context, session, grownTo)),
    ),
  );
  app.get("/api/files/:id", guarded(download));
}
