import { type Json, LimitError, type Limits, msg, type Row, type Values } from "@plinth/types";

const NUMBER_BYTES = 8;
/** What an object or list takes in memory, even an empty one. */
const CONTAINER_BYTES = 56;
const NOT_PLAIN = /[^ !#-[\]-~]/;
const NOT_LATIN_1 = /[\u0100-\uffff]/;
/** A record up to this size costs little to hold and to store again. */
const ORDINARY_RECORD_BYTES = 2_048;
/** While a request has used less than this share of its limit, escapes cannot matter, and are not looked for. */
const ROUGH_SHARE = 0.02;

function roughBytesOfText(text: string): number {
  return text.length + 2;
}

function bytesOfText(text: string): number {
  return NOT_PLAIN.test(text) ? Buffer.byteLength(JSON.stringify(text)) : roughBytesOfText(text);
}

/** About how long the value is as JSON. What stands in it twice counts twice, and counting stops above `most`. */
export function bytesOf(
  value: unknown,
  most: number = Infinity,
  ofText: (text: string) => number = bytesOfText,
): number {
  if (typeof value === "string") return ofText(value);
  if (typeof value !== "object" || value === null) return NUMBER_BYTES;
  let bytes = 2;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && bytes <= most; at++)
      bytes += 1 + bytesOf(value[at], most - bytes, ofText);
    return bytes;
  }
  for (const key in value) {
    bytes +=
      ofText(key) + 2 + bytesOf((value as Record<string, unknown>)[key], most - bytes, ofText);
    if (bytes > most) break;
  }
  return bytes;
}

/** About how much memory the value takes. One character beyond Latin-1 doubles that of its whole text. */
function memoryOf(value: Json): number {
  if (typeof value === "string") return value.length * (NOT_LATIN_1.test(value) ? 2 : 1);
  if (typeof value !== "object" || value === null) return NUMBER_BYTES;
  const parts = Array.isArray(value) ? value : [...Object.keys(value), ...Object.values(value)];
  return parts.reduce((bytes: number, part) => bytes + memoryOf(part), CONTAINER_BYTES);
}

/** The bytes that a row's set values take. */
export function storedBytesOf(values: Values): number {
  let bytes = 0;
  for (const key in values) if (values[key] !== null) bytes += bytesOf(values[key]);
  return bytes;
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
    const roughRoom = this.#limits.answer_bytes * ROUGH_SHARE - this.#answered;
    const rough = roughRoom > 0 ? bytesOf(value, roughRoom, roughBytesOfText) * times : Infinity;
    this.#answered += rough <= roughRoom ? rough : bytesOf(value, this.answerRoom) * times;
    if (this.answerRoom < 0) this.refuseAnswer();
  }

  /** The same for a value that is JSON text already. */
  answerText(text: string): void {
    const isRough = this.#answered + text.length <= this.#limits.answer_bytes * ROUGH_SHARE;
    this.#answered += isRough ? text.length : Buffer.byteLength(text);
    if (this.answerRoom < 0) this.refuseAnswer();
  }

  /** The request's later reads are refused too, or each could load as much again. */
  refuseAnswer(): never {
    this.#answered = Infinity;
    throw new LimitError(msg`The answer would have too many bytes.`, "answer_bytes", this.#limits);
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
    const excess = memoryOf(Object.values(row)) - ORDINARY_RECORD_BYTES;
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
