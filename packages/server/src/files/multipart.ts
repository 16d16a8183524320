import { Readable } from "node:stream";
import { Spool } from "@plinth/core";
import { InvalidRequestError, type Limits, msg, PlinthError, quote } from "@plinth/types";
import type { Context } from "hono";
import { bodyChunks } from "../http/body.ts";

/** A form with one file. Whoever gets it closes the spool. */
export interface Form {
  readonly fields: ReadonlyMap<string, string>;
  readonly file: { readonly name: string; readonly spool: Spool };
}

type Part = { name: string; text: string } | { name: string; fileName: string; bytes: Readable };

/** Room for the boundaries, headers and other fields. */
const OVERHEAD_BYTES = 65_536;
const MOST_PARTS = 20;

export function isMultipart({ req }: Context): boolean {
  return /^multipart\/form-data\b/i.test(req.header("content-type") ?? "");
}

async function partsOf(
  context: Context,
  limits: Limits,
  check: (size: number) => void,
): Promise<AsyncIterable<Part>> {
  const { Busboy } = await import("@fastify/busboy");
  const parser = new Busboy({
    headers: { "content-type": context.req.header("content-type") ?? "" },
    limits: { parts: MOST_PARTS, fieldSize: 4_096 },
  });
  const parts = new Readable({ objectMode: true, read() {} });
  const files: Readable[] = [];
  const fail = (error: Error): void => {
    for (const stream of [parts, ...files]) stream.destroy(error);
  };
  async function* bounded(): AsyncGenerator<Uint8Array> {
    let size = -OVERHEAD_BYTES;
    for await (const chunk of bodyChunks(context, limits)) {
      size += chunk.length;
      check(size);
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  }

  parser.on("field", (name, text) => parts.push({ name, text }));
  parser.on("file", (name, bytes, fileName) => {
    files.push(bytes.on("error", fail));
    parts.push({ name, fileName: fileName ?? "", bytes });
  });
  parser.on("partsLimit", () =>
    fail(
      new InvalidRequestError(msg`A form has at most ${MOST_PARTS} parts. Leave out the others.`),
    ),
  );
  parser.on("error", (error) => fail(error as Error)).on("finish", () => parts.push(null));
  const source = Readable.from(bounded()).on("error", fail);
  source.pipe(parser);
  return parts.on("error", () => {}).on("close", () => source.destroy());
}

/** `checkSize` is asked as the file comes in, with the fields that stood before it. */
export async function readForm(
  context: Context,
  limits: Limits,
  checkSize: (fields: Form["fields"]) => (size: number) => void,
): Promise<Form> {
  const fields = new Map<string, string>();
  let file: Form["file"] | undefined;
  try {
    const checkBody = checkSize(fields);
    checkBody(Number(context.req.header("content-length")) - OVERHEAD_BYTES);
    for await (const part of await partsOf(context, limits, checkBody)) {
      if (fields.has(part.name) || (file && "bytes" in part))
        throw new InvalidRequestError(msg`${quote(part.name)} is given twice. Keep one.`);
      if ("text" in part) fields.set(part.name, part.text);
      else file = { name: part.fileName, spool: await Spool.of(part.bytes, checkSize(fields)) };
    }
  } catch (cause) {
    await file?.spool.close();
    if (cause instanceof PlinthError) throw cause;
    throw new InvalidRequestError({
      message: msg`The body is not a whole multipart/form-data form. Let the client set its Content-Type.`,
      cause,
    });
  }
  if (!file)
    throw new InvalidRequestError(
      msg`The form has no file. Send it as the part \`file\`, as with curl -F file=@photo.png.`,
    );
  return { fields, file };
}
