/*
 * A sheet holds a moment as a serial: the days since the end of 1899 or, in some workbooks, since 1904.
 * The first count has a 29 February 1900, which never was, so programs disagree on the days before it.
 */

const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const FALSE_LEAP_DAY = 60;
const [FIRST_MOMENT, END_OF_TIME] = [Date.parse("0001-01-01"), Date.UTC(10_000, 0, 1)];

/** What a number's format shows of it. A duration's hours may pass 24. */
export type Temporal = "date" | "datetime" | "time" | "duration";

function clockOf(milliseconds: number): string {
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  return hours + new Date(milliseconds % DAY).toISOString().slice(13, -1).replace(".000", "");
}

/** ISO text with all that the cell holds, also if its format hides some. Nothing for a day that does not exist. */
export function fromSerial(
  serial: number,
  shown: Temporal,
  isFrom1904: boolean,
): string | undefined {
  const elapsed = Math.round(serial * DAY);
  const days = Math.floor(elapsed / DAY);
  if (shown === "duration") return (elapsed < 0 ? "-" : "") + clockOf(Math.abs(elapsed));
  if (shown === "time" && days === 0) return clockOf(elapsed);
  if (!isFrom1904 && (days === 0 || days === FALSE_LEAP_DAY)) return undefined;

  const isEarly = days > 0 && days < FALSE_LEAP_DAY;
  const moment = elapsed + (isFrom1904 ? EPOCH_1904 : EPOCH_1900 + (isEarly ? DAY : 0));
  if (moment < FIRST_MOMENT || moment >= END_OF_TIME) return undefined;
  const text = new Date(moment).toISOString();
  return shown === "date" && elapsed % DAY === 0
    ? text.slice(0, 10)
    : text.slice(0, -1).replace(".000", "");
}

/** Nothing for a day before March 1900. */
export function toSerial(text: string, kind: "date" | "datetime" | "time"): number | undefined {
  const serial =
    kind === "time"
      ? Date.parse(`1970-01-01T${text}Z`) / DAY
      : (Date.parse(text) - EPOCH_1900) / DAY;
  return serial >= (kind === "time" ? 0 : FALSE_LEAP_DAY + 1) ? serial : undefined;
}
