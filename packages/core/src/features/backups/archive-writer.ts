import { createHash } from "node:crypto";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import type { Content } from "@plinth/types";
import { pack } from "tar-stream";
import { SUMMARY, type Summary } from "./format.ts";

/** Packs entries into a gzipped tar. Each waits until the reader of `bytes` has room for it. */
export class ArchiveWriter {
  readonly bytes: PassThrough = new PassThrough();
  readonly #pack = pack();
  readonly #hash = createHash("sha256");

  constructor() {
    const gzip = createGzip({ level: constants.Z_BEST_SPEED });
    // The reader of `bytes` gets the error.
    pipeline(Readable.from(this.#pack), gzip, this.bytes).catch(() => this.#pack.destroy());
  }

  async add(name: string, content: Content): Promise<void> {
    const hash = this.#hash.update(`${name}\n`);
    async function* hashed(): AsyncGenerator<Uint8Array> {
      for await (const chunk of content.read()) {
        hash.update(chunk);
        yield chunk;
      }
    }
    const entry = this.#pack.entry({ name, size: content.size, mode: 0o600 });
    // The library's streams work with Node's, but have types of their own.
    await pipeline(hashed, entry as unknown as NodeJS.WritableStream);
  }

  addText(name: string, text: string): Promise<void> {
    const bytes = Buffer.from(text);
    return this.add(name, { size: bytes.length, read: () => Readable.from(bytes) });
  }

  async finish(counts: Omit<Summary, "sha256">): Promise<void> {
    const summary: Summary = { ...counts, sha256: this.#hash.copy().digest("hex") };
    await this.addText(SUMMARY, JSON.stringify(summary));
    this.#pack.finalize();
  }

  /** Fails both the reader of `bytes` and the entry that is being added. */
  abort(error: Error): void {
    this.bytes.destroy(error);
  }
}
