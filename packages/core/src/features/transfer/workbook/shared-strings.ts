import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Limits } from "@plinth/types";
import { LRUCache } from "lru-cache";
import { damaged } from "./archive.ts";
import { TextGatherer } from "./text.ts";
import { walk } from "./xml.ts";

const PAGE_STRINGS = 32;
const HELD_BYTES = 2_000_000;

/** Lists of texts. The first stay in memory, and the rest go to a temporary file that has no name. */
class Pages {
  readonly #held: string[][] = [];
  /** Where each page in the file starts, and where the last ends. */
  readonly #offsets = [0];
  readonly #recent = new LRUCache<number, string[]>({ max: 256, maxSize: HELD_BYTES });
  #bytes = 0;
  #file: number | undefined;

  add(page: readonly string[]): void {
    const json = JSON.stringify(page);
    const size = Buffer.byteLength(json);
    this.#bytes += size;
    if (this.#bytes <= HELD_BYTES) {
      // The copy lets go of the long texts of which these are slices.
      this.#held.push(JSON.parse(json));
      return;
    }
    if (this.#file === undefined) {
      const path = join(tmpdir(), `plinth-${randomUUID()}`);
      this.#file = openSync(path, "wx+", 0o600);
      unlinkSync(path);
    }
    appendFileSync(this.#file, json);
    this.#offsets.push((this.#offsets.at(-1) ?? 0) + size);
  }

  get(position: number): readonly string[] {
    const known = this.#held[position] ?? this.#recent.get(position);
    if (known) return known;
    const at = position - this.#held.length;
    const [start, end] = this.#offsets.slice(at, at + 2);
    if (this.#file === undefined || start === undefined || end === undefined) return [];
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(this.#file, bytes, 0, bytes.length, start);
    const page: string[] = JSON.parse(bytes.toString());
    this.#recent.set(position, page, { size: bytes.length });
    return page;
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
  }
}

/** The table of texts to which cells point by number. It is read only as far as it is asked for. */
export class SharedStrings {
  readonly #pages = new Pages();
  readonly #walk: AsyncGenerator<void> | undefined;
  #filling: string[] = [];
  #count = 0;

  constructor(part: AsyncIterable<Uint8Array> | undefined, limits: Limits) {
    const text = new TextGatherer(limits.body_bytes);
    this.#walk =
      part &&
      walk(part, {
        open: (name) => text.open(name),
        text: (piece) => text.add(piece),
        close: (name) => (name === "si" ? this.#add(text.take()) : text.close(name)),
      });
  }

  /** Reads on until that string is there. With `Infinity` it reaches the end, where the checksum is tested. */
  async readUpTo(index: number): Promise<void> {
    while (this.#walk && this.#count <= index) if ((await this.#walk.next()).done) return;
  }

  get(index: number): string {
    const isFilling = index >= this.#count - this.#filling.length;
    const page = isFilling ? this.#filling : this.#pages.get(Math.floor(index / PAGE_STRINGS));
    const text = page[index % PAGE_STRINGS];
    if (text === undefined || index >= this.#count) throw damaged();
    return text;
  }

  async close(): Promise<void> {
    this.#pages.close();
    await this.#walk?.return(undefined);
  }

  #add(text: string): void {
    this.#count++;
    if (this.#filling.push(text) < PAGE_STRINGS) return;
    this.#pages.add(this.#filling);
    this.#filling = [];
  }
}
