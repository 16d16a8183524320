import { badCall } from "./errors.ts";

const FILTER_KEYS = ["filters", "filter", "where", "having"];

function checkFilter(filter: unknown): void {
  if (typeof filter !== "object" || filter === null) return;
  for (const [key, value] of Object.entries(filter)) {
    if (value === undefined)
      throw badCall(`A filter holds undefined at \`${key}\`. Use null to find unset values.`);
    checkFilter(value);
  }
}

/** JSON drops a key that is undefined, which would make a filter match more. */
export function checkQuery(query: unknown): void {
  if (typeof query !== "object" || query === null) return;
  for (const [key, value] of Object.entries(query)) {
    if (FILTER_KEYS.includes(key)) checkFilter(value);
    else if (key === "expand") for (const inner of Object.values(value ?? {})) checkQuery(inner);
  }
}

/** A date picker gives the local midnight, which in UTC may be another day. With its offset it is the same instant, and the right day. */
function withItsDay(date: Date): string {
  const minutes = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + minutes * 60_000).toISOString();
  if (minutes <= 0 || !Number.isInteger(minutes) || !local.endsWith("T00:00:00.000Z"))
    return date.toISOString();
  return `${local.slice(0, -1)}+${new Date(minutes * 60_000).toISOString().slice(11, 16)}`;
}

/** JSON would send NaN and an invalid date as null, which clears a field. */
export function toJson(body: unknown): string {
  return JSON.stringify(body, function (this: Record<string, unknown>, key, value: unknown) {
    const isLost =
      (typeof value === "number" && !Number.isFinite(value)) ||
      (value === null && this[key] instanceof Date);
    if (isLost) throw badCall(`\`${key}\` is ${String(this[key])}, which cannot be sent.`);
    return this[key] instanceof Date ? withItsDay(this[key]) : value;
  });
}
