import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ByteRange, type Content, codeOf, msg, UnavailableError } from "@plinth/types";

const CHUNK_BYTES = 65_536;

function noRoom(cause: unknown): Promise<never> {
  const message =
    codeOf(cause) === "ENOSPC"
      ? msg`The disk of the server's temporary folder is full. Make room on it, or set TMPDIR.`
      : msg`The server has no room to receive the file. Check its temporary folder.`;
  return Promise.reject(new UnavailableError({ message, cause }));
}

/** A file on disk, which is read in pieces. */
export class Spool implements Content {
  readonly size: number;
  readonly #file: FileHandle;

  constructor(file: FileHandle, size: number) {
    this.#file = file;
    this.size = size;
  }

  /**
   * Takes in a stream, so that no writer waits for a slow sender. The file loses its name at once, so
   * not even a crash leaves it behind. `check` is told the size so far, and may throw.
   */
  static async of(
    chunks: AsyncIterable<Uint8Array>,
    check?: (size: number) => void,
  ): Promise<Spool> {
    const path = join(tmpdir(), `plinth-${randomUUID()}`);
    const file = await open(path, "wx+", 0o600).catch(noRoom);
    try {
      await unlink(path);
      let size = 0;
      for await (const chunk of chunks) {
        size += chunk.length;
        check?.(size);
        await file.appendFile(chunk).catch(noRoom);
      }
      return new Spool(file, size);
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  async *read(
    { start, end }: ByteRange = { start: 0, end: this.size },
  ): AsyncGenerator<Uint8Array> {
    for (let position = start; position < Math.min(end, this.size); ) {
      const { buffer, bytesRead } = await this.#file.read({
        buffer: Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position)),
        position,
      });
      if (bytesRead === 0) throw new Error("The file got shorter while it was being read.");
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  close(): Promise<void> {
    return this.#file.close();
  }
}

/** The first bytes, or all if there are fewer. */
export async function headOf(content: Content, bytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of content.read({ start: 0, end: Math.min(bytes, content.size) }))
    chunks.push(chunk);
  return Buffer.concat(chunks);
}
