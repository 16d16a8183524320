import {
  checkUploadSize,
  type Download,
  findDownload,
  findLinked,
  readParameters,
  requireAnyUpload,
  type Session,
  storeUpload,
  thumbnailOf,
  type UploadTarget,
  uploadTarget,
} from "@plinth/core";
import { InvalidRequestError, msg } from "@plinth/types";
import type { Context, Hono } from "hono";
import { bytesReply } from "../http/bytes.ts";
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

function headersFor({ name, type }: Download): Record<string, string> {
  return {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "content-disposition": disposition(HARMLESS.test(type) ? "inline" : "attachment", name),
    // Browsers' PDF viewers refuse to work in a sandbox.
    "content-security-policy":
      type === "application/pdf"
        ? "script-src 'none'"
        : "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; sandbox",
  };
}

async function send(
  context: Context,
  session: Session,
  original: Download,
  caching: string,
): Promise<Reply> {
  const size = context.req.query("thumbnail");
  const file = size === undefined ? original : await thumbnailOf(session, original, size);
  return bytesReply(
    context,
    { ...file, tag: file.id },
    { ...headersFor(file), "cache-control": caching },
  );
}

/** The caller's rights are checked each time, and only the bytes are spared. */
async function download(context: Context, session: Session): Promise<Reply> {
  return send(
    context,
    session,
    await findDownload(session, context.req.param("id")),
    "private, no-cache",
  );
}

async function followLink(context: Context, session: Session): Promise<Reply> {
  const { req } = context;
  const { file, seconds } = await findLinked(
    session,
    req.param("id") ?? "",
    req.query("link") ?? "",
  );
  return send(context, session, file, `private, max-age=${seconds}`);
}

export function addFileRoutes(app: Hono, { guarded, visited }: Endpoints): void {
  const arrivals = new Arrivals();
  app.post(
    "/api/files/upload",
    guarded((context, session) =>
      arrivals.track(session, (grownTo) => upload(context, session, grownTo)),
    ),
  );
  // A browser sends its cookie with a link too, and one that has ended must not stand in the way.
  const [byCaller, byLink] = [guarded(download), visited(followLink)];
  app.get("/api/files/:id", (context) =>
    (context.req.query("link") === undefined ? byCaller : byLink)(context),
  );
}
