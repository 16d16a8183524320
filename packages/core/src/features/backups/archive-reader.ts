import { createHash } from "node:crypto";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { checkStorageFormat, reasonOf, SetupError } from "@plinth/types";
import { extract } from "tar-stream";
import { FORMAT, HEADER, type Header, SUMMARY, type Summary } from "./format.ts";

/** Its bytes have to be read to their end before the next one comes. */
export interface Entry {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

type TarEntry = AsyncIterable<unknown> & { readonly header: { readonly name: string } };

export function damaged(reason: string): SetupError {
  return new SetupError(`The archive is cut, damaged or not a backup of Plinth's (${reason}).`);
}

function refuse(error: unknown): never {
  throw error instanceof SetupError ? error : damaged(reasonOf(error));
}

/** Reads an archive once, from its header to its summary, and checks that against all that came between. */
export class ArchiveReader {
  readonly #tar = extract();
  readonly #entries: AsyncIterator<TarEntry> = this.#tar[Symbol.asyncIterator]();
  readonly #hash = createHash("sha256");
  readonly #unpacking: Promise<void>;
  #ahead: Promise<IteratorResult<TarEntry>> | undefined;

  constructor(bytes: AsyncIterable<Uint8Array>) {
    // The library's streams work with Node's, but have types of their own.
    const tar = this.#tar as unknown as NodeJS.WritableStream;
    this.#unpacking = pipeline(bytes, createGunzip(), tar);
    // A failure also ends the entries, and is reported there.
    this.#unpacking.catch(() => {});
  }

  async header(): Promise<Header> {
    const header = await this.#json<Header>(HEADER);
    if (header.format !== FORMAT)
      throw new SetupError(
        `The archive is in format ${header.format}, and this version of Plinth reads format ${FORMAT}. Upgrade Plinth to restore it.`,
      );
    checkStorageFormat(header.storage_format, "The archive");
    return header;
  }

  /** The next entries, for as long as their names start so. */
  async *entriesIn(prefix: string): AsyncGenerator<Entry> {
    for (let entry = await this.#take(prefix); entry; entry = await this.#take(prefix)) yield entry;
  }

  async summary(): Promise<Summary> {
    const sha256 = this.#hash.copy().digest("hex");
    const summary = await this.#json<Summary>(SUMMARY);
    if (await this.#take("")) throw damaged(`there is more after ${SUMMARY}`);
    await this.#unpacking.catch(refuse);
    if (summary.sha256 !== sha256) throw damaged("its checksum is wrong");
    return summary;
  }

  close(): void {
    this.#tar.destroy();
  }

  async #json<Value>(name: string): Promise<Value> {
    const entry = await this.#take(name);
    if (!entry) throw damaged(`${name} is not in its place`);
    return ((await json(entry.bytes).catch(refuse)) ?? {}) as Value;
  }

  async #take(prefix: string): Promise<Entry | undefined> {
    this.#ahead ??= this.#entries.next();
    const next = await this.#ahead.catch(refuse);
    if (next.done || !next.value.header.name.startsWith(prefix)) return undefined;
    this.#ahead = undefined;
    return { name: next.value.header.name, bytes: this.#bytesOf(next.value) };
  }

  async *#bytesOf(entry: TarEntry): AsyncGenerator<Uint8Array> {
    this.#hash.update(`${entry.header.name}\n`);
    try {
      for await (const chunk of entry as AsyncIterable<Uint8Array>) {
        this.#hash.update(chunk);
        yield chunk;
      }
    } catch (error) {
      refuse(error);
    }
  }
}
