import { randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { didYouMean, type Thumbnail } from "@plinth/schema";
import { type Content, msg, NotFoundError, quote } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import type { Session } from "../../kernel/session.ts";
import { FILES, readUpload, type Upload } from "../../records/attachments/table.ts";
import { type Download, downloadOf, noSuchFile } from "./download.ts";
import { canResize, loadSharp, resize } from "./resize.ts";

/* A thumbnail is made at its first request, and kept in the file store for as long as its file is. */

type Made = Pick<Upload, "id" | "type" | "size">;

/** They are made one at a time. Each holds its original in memory, and a thread that file reads need too. */
let lastMaking: Promise<unknown> = Promise.resolve();

/** By this and not by its name, so that a changed size is made anew. */
function keyOf({ width, height, fit }: Thumbnail): string {
  return `${width ?? ""}x${height ?? ""} ${fit}`;
}

function contentOf(bytes: Buffer): Content {
  return {
    size: bytes.length,
    async *read(range) {
      yield bytes.subarray(range?.start, range?.end);
    },
  };
}

/** Gives the one that counts, since another process may have been quicker. Gives nothing if the file has gone meanwhile. */
function register(
  engine: Engine,
  { id, located }: Download,
  key: string,
  made: Made,
): Promise<Made | undefined> {
  return engine.inTransaction(located.object.datasource, async (transaction) => {
    const upload = await readUpload(transaction, id, "update");
    if (!upload?.object) return undefined;
    const thumbnails = { [key]: made, ...upload.thumbnails };
    await transaction.update(FILES.name, id, { thumbnails });
    return thumbnails[key];
  });
}

/** Gives nothing without the library. */
async function make(engine: Engine, file: Download, size: Thumbnail): Promise<Made | undefined> {
  const { host, limits } = engine;
  const current = await readUpload(engine.driver(file.located.object.datasource), file.id);
  const [known, sharp] = [current?.thumbnails?.[keyOf(size)], await loadSharp(host)];
  if (known || !sharp) return known;

  const original = {
    type: file.type,
    bytes: await buffer(await file.open({ start: 0, end: file.size })),
  };
  const { bytes, type } = await resize(sharp, original, size, limits);
  const made = { id: randomUUID(), type, size: bytes.length };
  await host.files.put(made.id, contentOf(bytes));
  const kept = await register(engine, file, keyOf(size), made);
  if (kept?.id !== made.id) await host.files.remove(made.id);
  if (!kept) throw noSuchFile(file.id);
  return kept;
}

/** The file in a size that its field declares. One that cannot be resized is given as it is. */
export async function thumbnailOf(
  { engine }: Session,
  file: Download,
  name: string,
): Promise<Download> {
  const { upload, object } = file.located;
  const sizes = object.fields.get(upload.field)?.file?.thumbnails;
  const size = sizes?.get(name);
  if (!size)
    throw new NotFoundError(
      msg`This file has no thumbnail ${quote(name)}. ${didYouMean(name, sizes?.keys() ?? [])}`,
    );
  if (!canResize(file.type)) return file;

  let made = upload.thumbnails?.[keyOf(size)];
  if (!made) {
    const making = lastMaking.then(() => make(engine, file, size));
    lastMaking = making.catch(() => {});
    made = await making;
  }
  return made ? downloadOf(engine, { object, upload: { ...upload, ...made } }) : file;
}
