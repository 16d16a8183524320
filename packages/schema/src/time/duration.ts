import { addMonths, DAY_MS, HOUR_MS } from "@plinth/types";
import { described } from "../shapes/described.ts";
import { mismatch, type Shape } from "../shapes/shape.ts";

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

export function spellDuration({ amount, unit }: Duration): string {
  return `${amount}${unit}`;
}

/** As a setting, which cannot be negative. */
export const duration: Shape<Duration> = described(
  () => ({ type: "string", pattern: "^\\d+(s|m|h|d|w|mo|y)$|\\$\\{" }),
  (node, reading) =>
    (node.kind === "scalar" && /^\d{1,6}\D/.test(node.text)
      ? readDuration(node.text)
      : undefined) ??
    mismatch(node, reading, "a length of time, such as 30s, 15m, 2h, 3d, 1w, 1mo or 1y"),
);

/** Days and longer go by the calendar, and so are added to a wall time. The others are added to an instant. */
export function goesByCalendar({ unit }: Duration): boolean {
  return unit !== "s" && unit !== "m" && unit !== "h";
}

export function addDuration(time: number, { amount, unit }: Duration): number {
  if (unit === "mo" || unit === "y") return addMonths(time, unit === "y" ? 12 * amount : amount);
  return time + amount * LENGTHS_MS[unit];
}
