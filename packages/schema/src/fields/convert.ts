import { type Json, readDate, readDatetime, readTime, type StorageKind } from "@plinth/types";
import Big from "big.js";

const PLAIN_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

function toNumber(value: Json): number | undefined {
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  // `007` is a code, and a long run of digits would be rounded.
  return PLAIN_NUMBER.test(value) && new Big(value).eq(Number(value))
    ? Number(value) + 0
    : undefined;
}

function fromText(read: (text: string) => string | undefined): (value: Json) => Json | undefined {
  return (value) => (typeof value === "string" ? read(value) : undefined);
}

const BOOLEANS = new Map<Json, boolean>([
  [true, true],
  ["true", true],
  [1, true],
  [false, false],
  ["false", false],
  [0, false],
]);

const SINGLE: Readonly<
  Record<Exclude<StorageKind, "list" | "json">, (value: Json) => Json | undefined>
> = {
  text: (value) =>
    typeof value === "object"
      ? JSON.stringify(value)
      : typeof value === "number"
        ? new Big(value).toFixed()
        : String(value),
  integer: (value) => [toNumber(value)].find(Number.isSafeInteger),
  float: toNumber,
  decimal: toNumber,
  boolean: (value) => BOOLEANS.get(value),
  date: fromText((text) => readDate(text.replace(/T00:00:00\.000Z$/, ""))),
  time: fromText(readTime),
  datetime: fromText((text) => (/[.,]\d{3}0*[1-9]/.test(text) ? undefined : readDatetime(text))),
};

/** The same value in another kind of column, or nothing if part of it would be lost there. */
export function convert(value: Json, kind: StorageKind): Json | undefined {
  if (value === null || kind === "json") return value;
  const isTextList = Array.isArray(value) && value.every((item) => typeof item === "string");
  if (kind === "list") return isTextList ? value : typeof value === "string" ? [value] : undefined;
  if (!isTextList) return SINGLE[kind](value);
  return value.length > 1 ? undefined : convert(value[0] ?? null, kind);
}
