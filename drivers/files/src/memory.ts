import { buffer } from "node:stream/consumers";
import type { ByteRange, Content, FileStore } from "@plinth/types";

/** A `FileStore` in memory, for an app whose records end with the process too. */
export class MemoryFiles implements FileStore {
  readonly #files = new Map<string, Blob>();

  async put(id: string, content: Content): Promise<void> {
    this.#files.set(id, new Blob([await buffer(content.read())]));
  }

  async get(
    id: string,
    { start, end }: ByteRange,
  ): Promise<ReadableStream<Uint8Array> | undefined> {
    return this.#files.get(id)?.slice(start, end).stream();
  }

  async remove(id: string): Promise<void> {
    this.#files.delete(id);
  }
}
