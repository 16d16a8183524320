import type { Loaded } from "@plinth/driver-memory";
import {
  type Column,
  isPlainObject,
  isStorableText,
  type Json,
  own,
  PROJECT_COLUMN,
  type Row,
  readDate,
  readDatetime,
  readTime,
  type StorageKind,
  type Table,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";

interface Kind {
  readonly expected: string;
  /** The value in its stored form, or `undefined` if it is not of this kind. */
  read(value: Json, column: Column): Json | undefined;
}

function keepIf(test: (value: Json) => boolean): Kind["read"] {
  return (value) => (test(value) ? value : undefined);
}

function fromText(read: (text: string) => string | undefined): Kind["read"] {
  return (value) => (typeof value === "string" ? read(value) : undefined);
}

function isText(value: Json): boolean {
  return typeof value === "string" && isStorableText(value);
}

function readText(value: Json, { folded }: Column): Json | undefined {
  // People type ids, and lookups to them, as bare numbers.
  if (!isText(value) && !Number.isSafeInteger(value)) return undefined;
  return folded ? String(value).trim().toLowerCase() : String(value);
}

function readDecimal(value: Json, { scale }: Column): Json | undefined {
  return typeof value === "number" && Number(value.toFixed(scale)) === value ? value : undefined;
}

const KINDS: Record<StorageKind, Kind> = {
  text: { expected: "text in quotes, with no NUL character", read: readText },
  integer: { expected: "a whole number", read: keepIf(Number.isSafeInteger) },
  float: { expected: "a number", read: keepIf(Number.isFinite) },
  decimal: {
    expected: "a number with no more decimal places than the field has",
    read: readDecimal,
  },
  boolean: { expected: "true or false", read: keepIf((value) => typeof value === "boolean") },
  date: { expected: "a date like 2026-03-01", read: fromText(readDate) },
  time: { expected: "a time like 09:30:00", read: fromText(readTime) },
  datetime: { expected: "a datetime like 2026-03-01T08:30:00Z", read: fromText(readDatetime) },
  list: {
    expected: "a list of texts",
    read: keepIf((value) => Array.isArray(value) && value.every(isText)),
  },
  json: { expected: "JSON", read: (value) => value },
};

function missingValue(column: Column, row: Record<string, Json>, now: string): Json {
  if (column.name === "id") return row._id ?? uuidv7();
  if (column.name === "created_at" || column.name === "updated_at") return now;
  return column.name === "_version" ? 1 : null;
}

/**
 * Checks rows that a person may have typed, and gives them the system values that they lack.
 * Keys that the table does not know are left as they are.
 */
export function adoptRows(table: Table, content: unknown): Loaded {
  if (!Array.isArray(content)) throw new Error("it must hold an array of records");
  const now = new Date().toISOString();
  let unsaved = false;

  const rows = content.map((item: unknown, index) => {
    if (!isPlainObject(item)) throw new Error(`record ${index + 1} is not an object`);
    const row = item as Record<string, Json>;
    if (table.perProject && !row[PROJECT_COLUMN])
      throw new Error(`record ${index + 1} needs \`${PROJECT_COLUMN}\`, the id of its project`);
    for (const column of table.columns) {
      const typed = own(row, column.name) ?? null;
      const given = typed ?? missingValue(column, row, now);
      if (given === null) continue;
      const { read, expected } = KINDS[column.kind];
      const value = read(given, column);
      if (value === undefined) {
        throw new Error(`\`${column.name}\` of record ${index + 1} must be ${expected}`);
      }
      row[column.name] = value;
      unsaved ||= value !== typed;
    }
    return row as Row;
  });
  return { rows, unsaved };
}
