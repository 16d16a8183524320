/*
 * Calendar arithmetic on a wall time: what some clock shows, held as the milliseconds that a clock in UTC would
 * need to show the same. Every day has 24 hours there, so nothing here knows of time zones.
 */

export const HOUR_MS = 3_600_000;
export const DAY_MS: number = 24 * HOUR_MS;

/** The first and the last millisecond of the years that every store can hold. */
export const EARLIEST_MS: number = Date.parse("0001-01-01T00:00:00.000Z");
export const LATEST_MS: number = Date.parse("9999-12-31T23:59:59.999Z");

export type Period = "hour" | "day" | "week" | "month" | "quarter" | "year";

export const PERIODS: readonly Period[] = ["hour", "day", "week", "month", "quarter", "year"];

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** The stored form of a time, or of the nearest one that has such a form. */
export function nearestInstant(time: number): string {
  return new Date(Math.min(Math.max(time, EARLIEST_MS), LATEST_MS)).toISOString();
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(wall: number): number {
  return new Date(wall).getUTCDay() || 7;
}

/** A week starts on Monday. */
export function startOf(period: Period, wall: number): number {
  if (period === "hour") return Math.floor(wall / HOUR_MS) * HOUR_MS;
  const day = Math.floor(wall / DAY_MS) * DAY_MS;
  if (period === "day") return day;
  if (period === "week") return day - (weekdayOf(day) - 1) * DAY_MS;
  const date = new Date(day);
  const month = date.getUTCMonth();
  return date.setUTCMonth(month - (month % MONTHS_IN[period]), 1);
}

/** A day that the other month lacks becomes its last one. */
export function addMonths(wall: number, months: number): number {
  const date = new Date(wall);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

/** As ISO 8601 counts it: a week belongs to the year of its Thursday. */
export function weekOf(wall: number): number {
  const thursday = startOf("week", wall) + 3 * DAY_MS;
  return Math.floor((thursday - startOf("year", thursday)) / (7 * DAY_MS)) + 1;
}
