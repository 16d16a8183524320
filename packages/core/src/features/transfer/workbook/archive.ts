import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import { type Content, LimitError, type Limits, msg, PlinthError } from "@plinth/types";
import yauzl from "yauzl";
import { unreadable } from "../options.ts";

const MOST_PARTS = 20_000;
const CHUNK_BYTES = 65_536;

export function damaged(): Error {
  return unreadable(
    msg`The Excel workbook is damaged or cut short. Get the file again, or open it in a spreadsheet and save it as .xlsx.`,
  );
}

export function unpacksTooLarge(limits: Limits): Error {
  return new LimitError(msg`The workbook unpacks to too many bytes.`, "import_bytes", limits);
}

class ContentReader extends yauzl.RandomAccessReader {
  readonly #content: Content;

  constructor(content: Content) {
    super();
    this.#content = content;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#content.read({ start, end }), { objectMode: false });
  }
}

/** The zip file that holds a workbook's parts. Their names are in any case. */
export class Archive {
  readonly #content: Content;
  readonly #zip: yauzl.ZipFile;
  readonly #parts = new Map<string, yauzl.Entry>();

  private constructor(content: Content, zip: yauzl.ZipFile) {
    this.#content = content;
    this.#zip = zip;
  }

  /** The limit is checked against the sizes that the parts declare, and `read` holds each to its word. */
  static async open(content: Content, limits: Limits): Promise<Archive> {
    try {
      const zip = await yauzl.fromRandomAccessReaderPromise(
        new ContentReader(content),
        content.size,
        { lazyEntries: true, autoClose: false },
      );
      if (zip.entryCount > MOST_PARTS) throw damaged();
      const archive = new Archive(content, zip);
      let size = 0;
      for await (const entry of zip.eachEntry()) {
        size += entry.uncompressedSize;
        if (size > limits.import_bytes) throw unpacksTooLarge(limits);
        if (entry.isEncrypted())
          throw unreadable(msg`The file is encrypted. Save it as .xlsx without a password.`);
        archive.#parts.set(entry.fileName.toLowerCase(), entry);
      }
      return archive;
    } catch (error) {
      throw error instanceof PlinthError ? error : damaged();
    }
  }

  has(name: string): boolean {
    return this.#parts.has(name.toLowerCase());
  }

  /** A part's bytes. `onRead` is told how much of it they are so far, from 0 to 1. */
  async *read(name: string, onRead?: (share: number) => void): AsyncGenerator<Uint8Array> {
    const entry = this.#parts.get(name.toLowerCase());
    if (!entry) throw damaged();
    let [size, checksum] = [0, 0];
    try {
      for await (const chunk of await this.#unpack(entry)) {
        size += chunk.length;
        if (size > entry.uncompressedSize) throw damaged();
        checksum = crc32(chunk, checksum);
        yield chunk;
        onRead?.(size / entry.uncompressedSize);
      }
    } catch {
      throw damaged();
    }
    if (checksum !== entry.crc32) throw damaged();
  }

  async #unpack(entry: yauzl.Entry): Promise<AsyncIterable<Uint8Array>> {
    const { fileDataStart: start } = await this.#zip.readLocalFileHeaderPromise(entry, {
      minimal: true,
    });
    const packed = this.#content.read({ start, end: start + entry.compressedSize });
    if (entry.compressionMethod === 0) return packed;
    // A failure reaches whoever reads the last stream.
    return pipeline(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }), () => {});
  }
}
