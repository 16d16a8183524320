import { TooManyBytesError } from "@plinth/types";

/** An empty list or object is two bytes of JSON, and takes far more in memory. */
const CONTAINER_BYTES = 16;
const LONG_TEXT = 1_000;

function containersIn(json: string): number {
  let count = 0;
  for (const sign of "[{")
    for (let at = json.indexOf(sign); at >= 0; at = json.indexOf(sign, at + 1)) count++;
  return count;
}

/** Adds up the values of a statement's rows as they arrive, and ends the read once they are too many bytes. */
export class Meter {
  readonly mostBytes: number;
  #room: number;

  constructor(mostBytes: number) {
    this.mostBytes = mostBytes;
    this.#room = mostBytes;
  }

  /** For a read that starts again. */
  reset(): void {
    this.#room = this.mostBytes;
  }

  get isOver(): boolean {
    return this.#room < 0;
  }

  count(text: string): void {
    this.#room -= text.length;
    const isLongJson = text.length > LONG_TEXT && (text[0] === "[" || text[0] === "{");
    if (isLongJson) this.#room -= CONTAINER_BYTES * containersIn(text);
    if (this.isOver) throw new TooManyBytesError();
  }

  countRow(row: readonly unknown[]): void {
    for (const value of row) if (typeof value === "string") this.count(value);
  }
}
