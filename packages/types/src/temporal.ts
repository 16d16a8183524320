/* The stored forms of dates and times. Each reader gives `undefined` for what it cannot read. */

const DATE = /^\d{4}-\d{2}-\d{2}$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?$/;
const DATETIME =
  /^(?<date>[\d-]{10})(?:[T ](?<time>[\d:]{5}|[\d:]{8}(?=[^:]|$))(?:(?<=:\d\d:\d\d)[.,](?<fraction>\d+))? ?(?:Z|(?<hours>[+-](?:[01]\d|2[0-3]))(?::?(?<minutes>[0-5]\d))?)?)?$/i;

/** An instant's stored form, within the years 1 to 9999 that every store can hold and sort. */
export function formatInstant(instant: Date): string | undefined {
  const year = instant.getUTCFullYear();
  return year >= 1 && year <= 9999 ? instant.toISOString() : undefined;
}

export function readDate(text: string): string | undefined {
  if (!DATE.test(text)) return undefined;
  const [year, month, day] = [+text.slice(0, 4), +text.slice(5, 7), +text.slice(8)];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 && isLeap ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
  return year >= 1 && day >= 1 && day <= days ? text : undefined;
}

export function readTime(text: string): string | undefined {
  const [, hours, minutes, seconds = "00"] = TIME.exec(text) ?? [];
  return hours === undefined ? undefined : `${hours}:${minutes}:${seconds}`;
}

/** With no offset the time is UTC, and with no time it is midnight. Milliseconds are kept. */
export function readDatetime(text: string): string | undefined {
  const parts = DATETIME.exec(text)?.groups ?? {};
  const date = readDate(parts.date ?? "");
  const time = readTime(parts.time ?? "00:00");
  if (!date || !time) return undefined;
  const milliseconds = (parts.fraction ?? "").padEnd(3, "0").slice(0, 3);
  const offset = `${parts.hours ?? "+00"}:${parts.minutes ?? "00"}`;
  return formatInstant(new Date(`${date}T${time}.${milliseconds}${offset}`));
}
