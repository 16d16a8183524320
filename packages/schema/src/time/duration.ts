import { addMonths, DAY_MS, HOUR_MS } from "@plinth/types";

/** A length of time, as in `15m` or `3d`. */
export interface Duration {
  readonly amount: number;
  readonly unit: "s" | "m" | "h" | "d" | "w" | "mo" | "y";
}

const DURATION = /^([+-]?\d{1,10})(s|m|h|d|w|mo|y)$/;

const LENGTHS_MS = { s: 1000, m: 60_000, h: HOUR_MS, d: DAY_MS, w: 7 * DAY_MS };

/** It may have a sign. */
export function readDuration(text: string): Duration | undefined {
  const [, amount, unit] = DURATION.exec(text) ?? [];
  return unit ? { amount: Number(amount), unit: unit as Duration["unit"] } : undefined;
}

/** Days and longer go by the calendar, and so are added to a wall time. The others are added to an instant. */
export function goesByCalendar({ unit }: Duration): boolean {
  return unit !== "s" && unit !== "m" && unit !== "h";
}

export function addDuration(time: number, { amount, unit }: Duration): number {
  if (unit === "mo" || unit === "y") return addMonths(time, unit === "y" ? 12 * amount : amount);
  return time + amount * LENGTHS_MS[unit];
}
