import { LOCALE } from "../app/preferences.ts";
import type { FieldInfo } from "../metadata/objects.ts";

/** English is written as the browser's own country does. */
const REGION = navigator.language.startsWith(LOCALE) ? navigator.language : LOCALE;
const INSTANT = new Intl.DateTimeFormat(REGION, { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat(REGION, { dateStyle: "medium", timeZone: "UTC" });

export function formatInstant(instant: string | null | undefined): string {
  return instant ? INSTANT.format(new Date(instant)) : "–";
}

export function formatDay(day: string): string {
  return DAY.format(new Date(day));
}

/** A percent field whose `max` is 1 holds a share, and people think in hundredths of that. */
export function isShare({ type, max }: FieldInfo): boolean {
  return type === "percent" && max === 1;
}

/** Without the error that multiplying by a power of ten would bring. */
export function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function formatNumber(value: number, field: FieldInfo): string {
  const { type, scale, currency_code: currency = "" } = field;
  if (type === "percent")
    return `${(isShare(field) ? shift(value, 2) : value).toLocaleString(REGION, { maximumFractionDigits: 20 })}%`;
  const style = /^[A-Z]{3}$/.test(currency) ? ({ style: "currency", currency } as const) : {};
  return value.toLocaleString(REGION, {
    ...style,
    minimumFractionDigits: scale ?? 0,
    maximumFractionDigits: scale ?? 20,
  });
}

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes >= 1e6 ? ["MB", 1e6] : bytes >= 1e3 ? ["kB", 1e3] : ["B", 1];
  return `${(bytes / size).toLocaleString(REGION, { maximumFractionDigits: 1 })} ${unit}`;
}
