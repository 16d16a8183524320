import type { StorageKind } from "@plinth/types";
import type { MemberShape } from "../dialect.ts";

/*
 * From a page's cells to its JSON. Each cell is a value as PostgreSQL spells it, and ends with a separator. An
 * empty one is null. This goes byte by byte, which is several times quicker than making a string of each cell.
 */

export const SEPARATOR = "\u001f";

const byteOf = (character: string): number => character.charCodeAt(0);
const END = byteOf(SEPARATOR);
const QUOTE = byteOf('"');
const SPACE = byteOf(" ");
const NULL = Buffer.from("null");
const CLOSE = Buffer.from("}");
const LINE_BREAK = Buffer.from("\n");
const INSTANT_END = Buffer.from('.000Z"');
const UP_TO_SECONDS = "2026-03-01 08:30:00".length;
const DAY = "2026-03-01".length;
/** No value grows by more than a control character does, as `\u0001`. */
const MOST_GROWTH = 6;
/** Room for a `null`, or for the digits that JavaScript gives a number. */
const SLACK = 24;

/** What JSON writes for each byte that it does not take as it is. */
const ESCAPES = Array.from({ length: 256 }, (_, byte) => {
  const spelt = JSON.stringify(String.fromCharCode(byte)).slice(1, -1);
  return spelt.length > 1 ? Buffer.from(spelt) : undefined;
});

/** Most pages fit into this, and then need no memory of their own. */
const scratch = Buffer.allocUnsafe(262_144);

interface Member {
  /** The brace or comma before it, and its key. */
  readonly lead: Buffer;
  readonly kind: StorageKind | undefined;
  readonly members: readonly Member[];
}

function prepare(shape: readonly MemberShape[]): Member[] {
  return shape.map(({ key, holds }, at) => ({
    lead: Buffer.from(`${at === 0 ? "{" : ","}${JSON.stringify(key)}:`),
    kind: typeof holds === "string" ? holds : undefined,
    members: typeof holds === "string" ? [] : prepare(holds),
  }));
}

/** A record has a cell of its own, which says whether it is there, and then those of its members. */
export function widthOf(shape: readonly MemberShape[]): number {
  return shape.reduce(
    (width, { holds }) => width + (typeof holds === "string" ? 1 : widthOf(holds)),
    1,
  );
}

function fixedBytesOf(members: readonly Member[]): number {
  return members.reduce(
    (bytes, each) => bytes + each.lead.length + fixedBytesOf(each.members),
    SLACK,
  );
}

class Transcript {
  readonly #cells: Buffer;
  readonly #json: Buffer;
  #read = 0;
  #written = 0;

  constructor(cells: Buffer, mostBytes: number) {
    this.#cells = cells;
    this.#json = mostBytes <= scratch.length ? scratch : Buffer.allocUnsafe(mostBytes);
  }

  /** One line for each record. A separator in a user's text leaves cells over, and then there are none. */
  lines(members: readonly Member[], count: number): string | undefined {
    for (let done = 0; done < count; done++) {
      if (done > 0) this.#put(LINE_BREAK);
      this.#record(members);
    }
    const isAtEnd = this.#read === this.#cells.length;
    return isAtEnd ? this.#json.toString("utf8", 0, this.#written) : undefined;
  }

  #record(members: readonly Member[]): void {
    if (this.#cells[this.#read] === END) {
      this.#put(NULL);
      this.#skipRecord(members);
      return;
    }
    this.#skip();
    for (const { lead, kind, members: inner } of members) {
      this.#put(lead);
      if (kind) this.#value(kind);
      else this.#record(inner);
    }
    this.#put(CLOSE);
  }

  #value(kind: StorageKind): void {
    if (this.#cells[this.#read] === END) {
      this.#put(NULL);
      this.#read++;
    } else if (kind === "text") {
      // Its first byte only keeps an empty text from being an empty cell.
      this.#read++;
      this.#quoted();
    } else if (kind === "date" || kind === "time") this.#quoted();
    else if (kind === "datetime") this.#instant();
    else if (kind === "float" || kind === "decimal") this.#number();
    else this.#asItIs();
  }

  #quoted(): void {
    const [cells, json] = [this.#cells, this.#json];
    let read = this.#read;
    let written = this.#written;
    json[written++] = QUOTE;
    for (let byte = cells[read++] ?? END; byte !== END; byte = cells[read++] ?? END) {
      const escaped = ESCAPES[byte];
      if (escaped) written += escaped.copy(json, written);
      else json[written++] = byte;
    }
    json[written++] = QUOTE;
    this.#read = read;
    this.#written = written;
  }

  /** JSON that another program has stored may have line breaks between its parts. */
  #asItIs(): void {
    for (let byte = this.#next(); byte !== END; byte = this.#next())
      this.#json[this.#written++] = Math.max(byte, SPACE);
  }

  #number(): void {
    const start = this.#read;
    this.#skip();
    const number = Number(this.#cells.toString("latin1", start, this.#read - 1));
    this.#written += this.#json.write(JSON.stringify(number), this.#written, "latin1");
  }

  /** From `2026-03-01 08:30:00.12+00` to `"2026-03-01T08:30:00.120Z"`. */
  #instant(): void {
    const start = this.#read;
    this.#skip();
    const length = Math.min(this.#read - start - "+00".length - 1, UP_TO_SECONDS + ".000".length);
    const at = this.#written + 1;
    this.#json[this.#written] = QUOTE;
    this.#written = at + UP_TO_SECONDS;
    this.#put(INSTANT_END);
    for (let byte = 0; byte < length; byte++)
      this.#json[at + byte] = this.#cells[start + byte] ?? SPACE;
    this.#json[at + DAY] = byteOf("T");
  }

  #skipRecord(members: readonly Member[]): void {
    this.#skip();
    for (const { kind, members: inner } of members) {
      if (kind) this.#skip();
      else this.#skipRecord(inner);
    }
  }

  #skip(): void {
    while (this.#next() !== END);
  }

  #next(): number {
    return this.#cells[this.#read++] ?? END;
  }

  #put(bytes: Buffer): void {
    const [json, start] = [this.#json, this.#written];
    for (let at = 0; at < bytes.length; at++) json[start + at] = bytes[at] as number;
    this.#written = start + bytes.length;
  }
}

/** Makes the function that reads a page's cells, which are followed by the number of its records. */
export function cellReader(shape: readonly MemberShape[]): (text: string) => string | undefined {
  const members = prepare(shape);
  const fixedBytes = fixedBytesOf(members);
  return (text) => {
    const end = text.lastIndexOf(SEPARATOR) + 1;
    const [cells, count] = [Buffer.from(text.slice(0, end)), Number(text.slice(end))];
    const mostBytes = cells.length * MOST_GROWTH + count * fixedBytes;
    return new Transcript(cells, mostBytes).lines(members, count);
  };
}
