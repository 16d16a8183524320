import { formatInstant, msg, nearestInstant, type Period, quote, startOf } from "@plinth/types";
import { Refusal } from "../fields/field-type.ts";
import { didYouMean } from "../suggest.ts";
import { addDuration, type Duration, goesByCalendar, readDuration } from "./duration.ts";
import { type TimeZone, UTC } from "./zone.ts";

/** Each word, and the period whose start it means. */
const WORDS = new Map<string, Period | undefined>([
  ["$now", undefined],
  ["$today", "day"],
  ["$this_week", "week"],
  ["$this_month", "month"],
  ["$this_quarter", "quarter"],
  ["$this_year", "year"],
]);

/** Finds one of the words, as the source of a regular expression. */
export const TIME_WORD: string = String.raw`\$(?:now|today|this_(?:week|month|quarter|year))\b`;

const STARTS_WITH_WORD = new RegExp(`^${TIME_WORD}`);

/** A time that moves with the clock, such as `$now-15m` or `$this_month`. */
export class RelativeTime {
  readonly #period: Period | undefined;
  readonly #offset: Duration | undefined;

  constructor(period: Period | undefined, offset: Duration | undefined) {
    this.#period = period;
    this.#offset = offset;
  }

  /** Whether it is always the start of a day. */
  get isDay(): boolean {
    return this.#period !== undefined && (!this.#offset || goesByCalendar(this.#offset));
  }

  /** In milliseconds, as `now` is. */
  instant(now: number, zone: TimeZone): number {
    const [period, offset] = [this.#period, this.#offset];
    const wall = period ? startOf(period, zone.wallAt(now)) : zone.wallAt(now);
    if (offset && goesByCalendar(offset)) return zone.instantOf(addDuration(wall, offset));
    const start = period ? zone.instantOf(wall) : now;
    return offset ? addDuration(start, offset) : start;
  }

  /** As a field of this kind would store it. */
  stored(kind: "date" | "datetime", now: number, zone: TimeZone): string {
    const instant = nearestInstant(this.instant(now, zone));
    return kind === "date" ? zone.shownAt(instant).slice(0, 10) : instant;
  }
}

/** Whether a value starts with one of the words, whatever follows. */
export function namesTime(value: unknown): value is string {
  return typeof value === "string" && STARTS_WITH_WORD.test(value);
}

export function readRelativeTime(text: string): RelativeTime | Refusal {
  const [, word = text, rest = ""] = /^(\$\w*)(.*)$/s.exec(text) ?? [];
  if (!WORDS.has(word))
    return new Refusal(
      "type",
      msg`names no time: ${quote(word)}. ${didYouMean(word, WORDS.keys())}`,
    );
  if (/^ \d/.test(rest))
    return new Refusal("type", msg`needs + or - before its offset. In a URL, write + as %2B.`);

  const offset = /^[+-]/.test(rest) ? readDuration(rest) : undefined;
  if (rest !== "" && !offset) {
    return new Refusal(
      "type",
      msg`has the offset ${quote(rest)}. Write + or -, a whole number, and one of the units s, m, h, d, w, mo and y, as in $now-15m.`,
    );
  }
  const time = new RelativeTime(WORDS.get(word), offset);
  return formatInstant(new Date(time.instant(Date.now(), UTC)))
    ? time
    : new Refusal("type", msg`lies outside the years 1 to 9999. Use a smaller offset.`);
}

/** The time so much after another, in milliseconds. Days and longer go by the zone's calendar. */
export function later(time: number, by: Duration | undefined, zone: TimeZone): number {
  const result = new RelativeTime(undefined, by).instant(time, zone);
  return Number.isNaN(result) ? (by?.amount ?? 0) * Infinity : result;
}
