import { loadTransfer, type Session, Spool } from "@plinth/core";
import { InvalidRequestError, LimitError, msg, streamOf } from "@plinth/types";
import type { Context, Hono } from "hono";
import { isMultipart, readForm } from "../files/multipart.ts";
import { bodyChunks } from "../http/body.ts";
import type { Endpoints, RouteHandler } from "../http/exchange.ts";
import { incomingOf } from "../http/node.ts";
import { disposition } from "../http/reply.ts";
import { readUrlQuery } from "../rest/url-query.ts";

const MEDIA_TYPES = {
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  jsonl: "application/x-ndjson",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

const REPEATABLE = ["ignore", "map", "null"];

/** The file is the body, or the one file of a form. */
async function receive(context: Context, { limits }: Session): Promise<Spool> {
  function check(size: number): void {
    if (size > limits.import_bytes)
      throw new LimitError(msg`The file has too many bytes.`, "import_bytes", limits);
  }
  if (!isMultipart(context)) {
    check(Number(context.req.header("content-length")));
    return Spool.of(bodyChunks(context, limits), check);
  }
  const { fields, file } = await readForm(context, limits, () => check);
  if (fields.size === 0) return file.spool;
  await file.spool.close();
  throw new InvalidRequestError(
    msg`An import's options go in the URL, and its form holds only the file.`,
  );
}

const importFile: RouteHandler = async (context, session) => {
  const object = session.object(context.req.param("object") ?? "");
  session.require(object, "create");
  if (context.req.header("idempotency-key") !== undefined)
    throw new InvalidRequestError(
      msg`An import takes no Idempotency-Key. To make it safe to repeat, give \`upsert_on\`.`,
    );
  const { importRecords, readImportOptions } = await loadTransfer();
  const options = readImportOptions(readUrlQuery(context.req.url, session.limits, REPEATABLE));
  const spool = await receive(context, session);
  return {
    body: await importRecords(session, object, spool, options).finally(() => spool.close()),
  };
};

function exportFile({ failure }: Endpoints): RouteHandler {
  return async (context, session) => {
    const object = session.object(context.req.param("object") ?? "");
    const { exportRecords } = await loadTransfer();
    const { format, pieces } = await exportRecords(
      session,
      object,
      readUrlQuery(context.req.url, session.limits),
    );
    async function* bytes(): AsyncGenerator<Uint8Array> {
      try {
        for await (const { data } of pieces) yield Buffer.from(data);
      } catch (error) {
        // The status has gone out, so only a broken connection can say that the file is not whole.
        const { message } = failure(session, error);
        const socket = incomingOf(context)?.socket;
        if (!socket) throw new Error(message);
        socket.destroy();
      }
    }
    return {
      content: streamOf(bytes()),
      headers: {
        "content-type": MEDIA_TYPES[format],
        "content-disposition": disposition(
          "attachment",
          `${object.shortName ?? object.name}.${format}`,
        ),
      },
    };
  };
}

export function addTransferRoutes(app: Hono, endpoints: Endpoints): void {
  app.post("/api/data/:object/import", endpoints.guarded(importFile));
  app.get("/api/data/:object/export", endpoints.guarded(exportFile(endpoints)));
}
