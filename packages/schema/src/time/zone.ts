import { DAY_MS, type Message, msg, nearestInstant, type Offset, quote } from "@plinth/types";
import { nearest } from "../suggest.ts";

const OFFSET = /GMT(?:([+\-−])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** `Intl` also takes offsets, and abbreviations of its own: its `BST` is in Bangladesh. */
const IANA_NAME = /^(?:[a-z][\w/+-]{3,60}|UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK]|GB|NZ)$/i;

/** No zone has changed its clocks twice within this time. */
const STEP_MS = 3 * DAY_MS;

/**
 * The clocks of one place, as the platform's time zone database knows them. It leads from an instant to the wall time
 * there and back, both in milliseconds.
 */
export class TimeZone {
  readonly name: string;
  /** UTC needs none, and making the first one takes a while. */
  readonly #format: Intl.DateTimeFormat | undefined;
  readonly #offsetsByYear = new Map<number, readonly Offset[]>();

  constructor(name: string, format?: Intl.DateTimeFormat) {
    this.name = name;
    this.#format = format;
  }

  wallAt(instant: number): number {
    return instant + this.#offsetAt(instant);
  }

  /** A time that the clocks repeat is its first, and one that they skip is moved on by as much as they skip. */
  instantOf(wall: number): number {
    const [before, after] = [this.#offsetAt(wall - DAY_MS), this.#offsetAt(wall + DAY_MS)];
    const isOnlyAfter =
      before !== after && this.wallAt(wall - before) !== wall && this.wallAt(wall - after) === wall;
    return wall - (isOnlyAfter ? after : before);
  }

  /** What the clocks show at a stored instant, in the same form. */
  shownAt(instant: string): string {
    return this.#format ? nearestInstant(this.wallAt(Date.parse(instant))) : instant;
  }

  /** The stored instant at which a date begins. */
  startOfDay(date: string): string {
    return nearestInstant(this.instantOf(Date.parse(date)));
  }

  /** The last millisecond of a date. */
  endOfDay(date: string): string {
    return nearestInstant(this.instantOf(Date.parse(date) + DAY_MS) - 1);
  }

  /** The offset with which a year begins in UTC, and each change of it in that year. */
  offsetsIn(year: number): readonly Offset[] {
    const offsets = this.#offsetsByYear.get(year) ?? this.#findOffsets(year);
    this.#offsetsByYear.set(year, offsets);
    return offsets;
  }

  #offsetAt(instant: number): number {
    if (!this.#format || Number.isNaN(new Date(instant).getTime())) return 0;
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      OFFSET.exec(this.#format.format(instant)) ?? [];
    const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    return sign === "+" ? size : 0 - size;
  }

  #findOffsets(year: number): Offset[] {
    const [start, end] = [new Date(0).setUTCFullYear(year), new Date(0).setUTCFullYear(year + 1)];
    const changes = [start];
    for (let from = start; from < end - 1; from += STEP_MS) {
      const change = this.#findChange(from, Math.min(from + STEP_MS, end - 1));
      if (change !== undefined) changes.push(change);
    }
    return changes.map((from) => ({ from, seconds: this.#offsetAt(from) / 1000 }));
  }

  /** `Intl` does not tell when the clocks change, so the time between is halved until it is found. */
  #findChange(from: number, to: number): number | undefined {
    if (this.#offsetAt(from) === this.#offsetAt(to)) return undefined;
    if (to - from === 1) return to;
    const middle = Math.floor((from + to) / 2);
    return this.#findChange(from, middle) ?? this.#findChange(middle, to);
  }
}

export const UTC: TimeZone = new TimeZone("UTC");

const known = new Map([["utc", UTC]]);

/** The zone with this IANA name, in any case. */
export function findZone(name: string): TimeZone | undefined {
  const key = name.toLowerCase();
  if (known.has(key) || !IANA_NAME.test(name)) return known.get(key);
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    known.set(key, new TimeZone(name, format));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return known.get(key);
}

/** What to write in place of a name that is no zone's. */
export function mendZone(name: string): Message {
  const names = Intl.supportedValuesOf("timeZone");
  const city = `/${name.replaceAll(" ", "_").toLowerCase()}`;
  const guess = names.find((each) => each.toLowerCase().endsWith(city)) ?? nearest(name, names, 2);
  return guess === undefined
    ? msg`Use an IANA name, such as Europe/Berlin or UTC.`
    : msg`Did you mean ${quote(guess)}?`;
}
