import { cell, InvalidRequestError, type Json, msg, quote, type Row } from "@plinth/types";
import { EXPORT_MARKS, guard, unguard } from "../cells/spreadsheet.ts";
import type { ExportColumn } from "../export-columns.ts";
import { FIRST_INEXACT } from "./cells.ts";
import { lettersOf } from "./columns.ts";
import { STYLES } from "./parts.ts";
import { toSerial } from "./serials.ts";
import { escapeText } from "./text.ts";

/** A sheet has 1,048,576 rows, and one is the header. */
const MOST_RECORDS = 1_048_575;
const MOST_CHARACTERS = 32_767;

export function requireRoomFor(records: number): void {
  if (records > MOST_RECORDS)
    throw new InvalidRequestError(
      msg`A sheet holds at most ${MOST_RECORDS} records. Export fewer with a filter, or use CSV or JSON Lines.`,
    );
}

function textCell(address: string, text: string, style: number | undefined): string {
  const styled = style ? ` s="${style}"` : "";
  const spaced = /^\s|\s$|[\t\n]/.test(text) ? ' xml:space="preserve"' : "";
  return `<c r="${address}"${styled} t="inlineStr"><is><t${spaced}>${escapeText(text)}</t></is></c>`;
}

/** Nothing for a value that only text can hold exactly. */
function typedCell(address: string, { kind }: ExportColumn, value: Json): string | undefined {
  if (kind === "json") return undefined;
  if (typeof value === "boolean") return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  if (typeof value === "number") {
    const isTooLong = kind === "integer" && Math.abs(value) >= FIRST_INEXACT;
    return isTooLong ? undefined : `<c r="${address}"><v>${value}</v></c>`;
  }
  if (kind !== "date" && kind !== "datetime" && kind !== "time") return undefined;
  const serial = toSerial(String(value), kind);
  if (serial === undefined) return undefined;
  return `<c r="${address}" s="${STYLES[kind]}"><v>${serial}</v></c>`;
}

/** Whether an import will know the sheet for an export, and so take its apostrophes away. */
function isMarked(columns: readonly ExportColumn[]): boolean {
  return EXPORT_MARKS.every((mark) => columns.some(({ name }) => name === mark));
}

/** A text cell is never run, so only what an import would take for unset or for guarded needs an apostrophe. */
function textOf({ kind }: ExportColumn, value: Json, columns: readonly ExportColumn[]): string {
  const text = typeof value === "string" && kind !== "json" ? value : JSON.stringify(value);
  const isMistakable = text.trim() === "" || unguard(text, true) !== text;
  return isMistakable && isMarked(columns) ? guard(text) : text;
}

export function headerRow(columns: readonly ExportColumn[]): string {
  const cells = columns.map(({ name }, at) => textCell(`${lettersOf(at)}1`, name, STYLES.heading));
  return `<row r="1">${cells.join("")}</row>`;
}

/** Throws if a sheet cannot hold the record. */
export function recordRow(columns: readonly ExportColumn[], record: Row, row: number): string {
  requireRoomFor(row - 1);
  const cells = columns.map((column, at) => {
    const [address, value] = [lettersOf(at) + row, cell(record, column.name)];
    const typed = value === null ? "" : typedCell(address, column, value);
    if (typed !== undefined) return typed;
    const text = textOf(column, value, columns);
    if (text.length > MOST_CHARACTERS)
      throw new InvalidRequestError(
        msg`A cell holds at most ${MOST_CHARACTERS} characters, and ${quote(column.name)} of the record ${quote(record.id)} has more. Leave out that field, or use CSV or JSON Lines.`,
      );
    return textCell(address, text, guard(text) === text ? undefined : STYLES.literal);
  });
  return `<row r="${row}">${cells.join("")}</row>`;
}
