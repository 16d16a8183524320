import { parseNewId, Refusal } from "@plinth/schema";
import type { Json } from "@plinth/types";
import type { SourceRow } from "./sources/table.ts";

/** The text by which these columns name a record, or null if one is unset. That of several has commas between them. */
export function keyIn({ cells }: SourceRow, columns: readonly string[]): string | null {
  const parts = columns.map((column): Json => cells.get(column) ?? null);
  if (parts.includes(null)) return null;
  const texts = parts.map((part) =>
    typeof part === "object" ? JSON.stringify(part) : String(part),
  );
  return texts.length === 1
    ? (texts[0] as string)
    : texts.map((text) => text.replace(/[%,]/g, encodeURIComponent)).join(",");
}

/** Two 32-bit hashes, cut to the 53 bits that a float holds. */
function hashOf(text: string): number {
  let [high, low] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(at), 0x85ebca6b);
    low ^= low >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/**
 * Columns by which other tables may name this one's rows. It keeps a hash of each value, which is eight bytes a row.
 * A false match is next to impossible, and the import would refuse it.
 */
export class Key {
  readonly columns: readonly string[];
  /** Whether each row has a value that can be an id. */
  fitsIds = true;
  size = 0;
  #hashes = new Float64Array(1_024);

  constructor(columns: readonly string[]) {
    this.columns = columns;
  }

  add(text: string | null): void {
    this.fitsIds &&= text !== null && !(parseNewId(text) instanceof Refusal);
    if (text === null) return;
    if (this.size === this.#hashes.length) {
      const larger = new Float64Array(this.size * 2);
      larger.set(this.#hashes);
      this.#hashes = larger;
    }
    this.#hashes[this.size++] = hashOf(text);
  }

  /** Call it once all are added. Gives whether no value stands twice. */
  finish(): boolean {
    this.#hashes = this.#hashes.subarray(0, this.size).sort();
    return this.#hashes.every((hash, at, all) => hash !== all[at + 1]);
  }

  has(text: string): boolean {
    const hash = hashOf(text);
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#hashes[middle] as number) < hash) low = middle + 1;
      else high = middle;
    }
    return this.#hashes[low] === hash;
  }
}
