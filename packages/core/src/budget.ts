import { LimitError, type Limits, msg, type Row, type Values } from "@plinth/types";

const NUMBER_BYTES = 8;
const SHORT_TEXT = 64;
const NOT_PLAIN = /[^ !#-[\]-~]/;
/** A record up to this size costs little to hold and to store again. */
const ORDINARY_RECORD_BYTES = 16_384;

/** About how long the value is as JSON. What stands in it twice counts twice, and counting stops above `most`. */
export function bytesOf(value: unknown, most: number = Infinity): number {
  if (typeof value === "string") {
    const isPlain = value.length <= SHORT_TEXT || !NOT_PLAIN.test(value);
    return isPlain ? value.length + 2 : Buffer.byteLength(JSON.stringify(value));
  }
  if (typeof value !== "object" || value === null) return NUMBER_BYTES;
  let bytes = 2;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && bytes <= most; at++)
      bytes += 1 + bytesOf(value[at], most - bytes);
    return bytes;
  }
  for (const key in value) {
    bytes += key.length + 4 + bytesOf((value as Record<string, unknown>)[key], most - bytes);
    if (bytes > most) break;
  }
  return bytes;
}

/** The bytes that a row's set values take. */
export function storedBytesOf(values: Values): number {
  let bytes = 0;
  for (const key in values) if (values[key] !== null) bytes += bytesOf(values[key]);
  return bytes;
}

export function answerTooLarge(limits: Limits): LimitError {
  return new LimitError(msg`The answer would have too many bytes.`, "answer_bytes", limits);
}

/** What one request has used of `answer_bytes` and `write_bytes`, over all the operations in it. */
export class Budget {
  readonly #limits: Limits;
  #answered = 0;
  #written = 0;
  #largeRecords: Set<string> | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get answerRoom(): number {
    return this.#limits.answer_bytes - this.#answered;
  }

  /** Counts a value that the answer will hold so many times. */
  answer(value: unknown, times = 1): void {
    this.#answered += bytesOf(value, this.answerRoom) * times;
    if (this.answerRoom < 0) this.refuseAnswer();
  }

  /** The request's later reads are refused too, or each could load as much again. */
  refuseAnswer(): never {
    this.#answered = Infinity;
    throw answerTooLarge(this.#limits);
  }

  /** Refuses a write that is known to need more than is left, before any of it is done. */
  requireWriteRoom(bytes: number): void {
    if (this.#written + bytes <= this.#limits.write_bytes) return;
    throw new LimitError(msg`The request would write too many bytes.`, "write_bytes", this.#limits);
  }

  write(bytes: number): void {
    this.#written += bytes;
    this.requireWriteRoom(0);
  }

  /** For a request whose body is itself larger than the limit may be. */
  allowWriting(bytes: number): void {
    this.#written -= bytes;
  }

  /** A large record is held in memory and stored again whole, however little of it changes. */
  hold(table: string, row: Row): void {
    const excess = storedBytesOf(row) - ORDINARY_RECORD_BYTES;
    const key = excess > 0 && `${table} ${row.id}`;
    if (!key || this.#largeRecords?.has(key)) return;
    this.#largeRecords = (this.#largeRecords ?? new Set<string>()).add(key);
    this.write(excess);
  }

  /** Gives the way back to this moment, for a transaction that has to be run again. */
  mark(): () => void {
    const [answered, written] = [this.#answered, this.#written];
    return () => {
      this.#answered = answered;
      this.#written = written;
      this.#largeRecords = undefined;
    };
  }
}
