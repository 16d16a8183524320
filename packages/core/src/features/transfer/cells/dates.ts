import { Refusal } from "@plinth/schema";
import { msg, quote, readDate, readDatetime, readTime } from "@plinth/types";
import type { DateOrder } from "../options.ts";

const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK =
  /(?:^|T|,?\s+(?:at\s+)?)(\d{1,2})(?::(\d\d)(?::(\d\d)([.,]\d+)?)?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?\s*(?:(?:UTC|GMT)?([+-]\d\d(?::?\d\d)?)|Z|UTC|GMT)?$/i;
const NUMERIC = /^(\d{1,4})\s*([-/.年])\s*(\d{1,2})\s*[-/.月]\s*(\d{1,4})[日.]?$/;

/** As in spreadsheets, 29 is 2029 and 30 is 1930. */
const LAST_YEAR_OF_THIS_CENTURY = 29;

/** Brings `(GMT+1)`, `UTC-3:30` and `GMT+0100 (Central European Time)` to an offset such as `+01:00`. */
function withPlainZone(text: string): string {
  if (!/GMT|UTC/i.test(text)) return text;
  return text
    .replace(/(?<=[+-]\d{4}) \([^()]*\)$/, "")
    .replace(/\(((?:GMT|UTC)[^()]{0,7})\)$/i, "$1")
    .replace(
      /(?:GMT|UTC) ?([-+−])(\d\d?)(?::?(\d\d))?$/i,
      (_zone, sign: string, hours: string, minutes = "00") =>
        `${sign === "+" ? "+" : "-"}${hours.padStart(2, "0")}:${minutes}`,
    );
}

/** A text's date, and its time of day in ISO form if it has one. */
function split(given: string): { day: string; time: string | undefined } {
  const text = withPlainZone(given);
  const clock = CLOCK.exec(text);
  const day = text.slice(0, clock?.index).replace(WEEKDAY, "");
  if (!clock) return { day, time: undefined };
  const [, hour, minutes = "00", seconds = "00", fraction = "", half, offset = ""] = clock;
  const isSound = !half || (Number(hour) >= 1 && Number(hour) <= 12);
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  return {
    day,
    time: isSound
      ? `${String(hours).padStart(2, "0")}:${minutes}:${seconds}${fraction}${offset}`
      : "invalid",
  };
}

function isoDate(year = "", month = "", day = ""): string | undefined {
  const century = year.length === 2 ? (Number(year) > LAST_YEAR_OF_THIS_CENTURY ? "19" : "20") : "";
  return readDate(`${century}${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`);
}

/** `Jun 12 1998`, `12th June 1998` or `12-Jun-1998`. */
function readSpelledOut(day: string, order: DateOrder | undefined): string | undefined {
  const name =
    /[a-z]{3,}/i.exec(day.replace(/(?<=\d)(st|nd|rd|th)/i, ""))?.[0].toLowerCase() ?? "?";
  const month = MONTHS.findIndex((each) => each.startsWith(name)) + 1;
  const [first, second, third] = day.match(/\d+/g) ?? [];
  if (
    month === 0 ||
    third !== undefined ||
    !/^[\d\s,./-]*[a-z]*[\d\s,./-]*$/i.test(day.replace(/(?<=\d)(st|nd|rd|th)/i, ""))
  )
    return undefined;
  if (first?.length === 4 || order === "ymd") return isoDate(first, String(month), second);
  return second?.length === 4 || order ? isoDate(second, String(month), first) : undefined;
}

function readDay(day: string, order: DateOrder | undefined): string | undefined {
  const [, first = "", mark, second, third = ""] =
    NUMERIC.exec(day) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(day) ?? [];
  if (mark === undefined) return readSpelledOut(day, order);
  if (first.length === 4 || order === "ymd") return isoDate(first, second, third);
  if (order === undefined)
    return mark === "." && third.length === 4 ? isoDate(third, second, first) : undefined;
  return order === "mdy" ? isoDate(third, first, second) : isoDate(third, second, first);
}

/** The order that this cell must have, `either` if its value depends on that, or nothing if it says nothing. */
export function orderIn(text: string): DateOrder | "either" | undefined {
  if (/^\d{4}/.test(text)) return undefined;
  const { day } = split(text);
  const [dayFirst, monthFirst] = [readDay(day, "dmy"), readDay(day, "mdy")];
  if (!(dayFirst ?? monthFirst)) return undefined;
  // With a year of two digits, any part could be the year.
  if (!/\d{4}/.test(day)) return "either";
  if (dayFirst === monthFirst) return undefined;
  if (dayFirst && monthFirst) return day.includes(".") ? undefined : "either";
  return dayFirst ? "dmy" : "mdy";
}

/** Gives the text in the form that the field takes. */
export function readTemporal(
  text: string,
  kind: "date" | "time" | "datetime",
  order: DateOrder | undefined,
): string | Refusal {
  if (kind !== "time" && readDate(text)) return text;
  const { day, time } = split(text.normalize("NFKC"));
  if (kind === "time")
    return (
      (day === "" && readTime(time ?? "")) ||
      new Refusal("type", msg`must be a time of day such as 09:30, not ${quote(text)}`)
    );

  // A day that equals its month reads the same in both orders.
  const date =
    readDay(day, order) ??
    (order === undefined && /\d{4}/.test(day) && readDay(day, "dmy") === readDay(day, "mdy")
      ? readDay(day, "dmy")
      : undefined);
  const instant = date && readDatetime(`${date}T${time ?? "00:00"}`);
  if (!date || !instant)
    return new Refusal("type", msg`must be a real date such as 2026-03-01, not ${quote(text)}`);
  if (kind === "datetime") return instant;
  return /^00:00:00([.,]0+)?([+-]|$)/.test(time ?? "00:00:00")
    ? date
    : new Refusal("type", msg`holds only a date, so the time in ${quote(text)} would be lost`);
}
