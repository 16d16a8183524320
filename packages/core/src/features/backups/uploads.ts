import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import type { Content, FileStore } from "@plinth/types";
import { Spool } from "../files/spool.ts";

/* Uploads on their way out of a file store, and back into one. */

/** Gives nothing if the file store has no such file, or only a part of it. */
export async function fetchUpload(
  files: FileStore,
  id: string,
  size: number,
): Promise<Spool | undefined> {
  const bytes = size === 0 ? Readable.from([]) : await files.get(id, { start: 0, end: size });
  const spool = bytes && (await Spool.of(bytes));
  if (spool?.size === size) return spool;
  await spool?.close();
  return undefined;
}

async function sha256Of(bytes: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of bytes) hash.update(chunk);
  return hash.digest("hex");
}

/** Puts uploads into a file store, and can take them out again. The store may have some of them already, and keeps those. */
export class RestoredUploads {
  count = 0;
  readonly #files: FileStore;
  readonly #added: string[] = [];

  constructor(files: FileStore) {
    this.#files = files;
  }

  async put(id: string, content: Content): Promise<void> {
    this.count++;
    const wanted = await sha256Of(content.read());
    const found = await this.#checksumOf(id, content.size);
    if (found === wanted) return;
    if (found === undefined) this.#added.push(id);
    await this.#files.put(id, content);
    if (content.size > 0 && (await this.#checksumOf(id, content.size)) !== wanted)
      throw new Error(`The upload ${id} does not read back from the file store as it was.`);
  }

  /** Never fails, so that the reason for undoing is the one that is reported. */
  async undo(): Promise<void> {
    for (const id of this.#added) await this.#files.remove(id).catch(() => {});
  }

  async #checksumOf(id: string, size: number): Promise<string | undefined> {
    const bytes = size > 0 && (await this.#files.get(id, { start: 0, end: size }));
    return bytes ? sha256Of(bytes) : undefined;
  }
}
