import { cell, type Json, type Row } from "@plinth/types";
import { stringify } from "csv-stringify/sync";
import { guard } from "./cells/spreadsheet.ts";
import type { ExportColumn } from "./export-columns.ts";
import type { Format } from "./options.ts";

type TextFormat = Exclude<Format, "xlsx">;

/** A piece of an exported file, and the number of records that it adds. */
export interface Piece {
  readonly data: string | Uint8Array;
  readonly records: number;
}

/** How a file begins, holds a page of records, and ends. */
interface Layout {
  readonly start: string;
  page(records: readonly Row[], isFirst: boolean): string;
  readonly end: string;
}

function csvCell({ kind }: ExportColumn, value: Json): string {
  if (value === null) return "";
  if (kind === "json" || typeof value === "object") return guard(JSON.stringify(value));
  return typeof value === "string" ? guard(value) : String(value);
}

function layoutFor(format: TextFormat, columns: readonly ExportColumn[]): Layout {
  // Other delimiters are quoted too, since a spreadsheet in another country would split a cell there.
  const csv = (rows: string[][]): string =>
    stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n;\t]|^\s/ });
  const json = (record: Row): string =>
    JSON.stringify(
      Object.fromEntries(
        columns.flatMap(({ name }) => (Object.hasOwn(record, name) ? [[name, record[name]]] : [])),
      ),
    );
  if (format === "jsonl")
    return {
      start: "",
      page: (records) => records.map((record) => `${json(record)}\n`).join(""),
      end: "",
    };
  if (format === "json")
    return {
      start: "[",
      page: (records, isFirst) => `${isFirst ? "" : ","}\n${records.map(json).join(",\n")}`,
      end: "\n]\n",
    };
  return {
    // Without the mark, Excel reads UTF-8 as a code page.
    start: `\ufeff${csv([columns.map(({ name }) => guard(name))])}`,
    page: (records) =>
      csv(
        records.map((record) =>
          columns.map((column) => csvCell(column, cell(record, column.name))),
        ),
      ),
    end: "",
  };
}

/** A CSV, JSON or JSON Lines file, with a piece for each page. */
export async function* textPieces(
  format: TextFormat,
  columns: readonly ExportColumn[],
  pages: AsyncIterable<readonly Row[]>,
): AsyncGenerator<Piece> {
  const layout = layoutFor(format, columns);
  yield { data: layout.start, records: 0 };
  let isFirst = true;
  for await (const records of pages) {
    yield { data: layout.page(records, isFirst), records: records.length };
    isFirst = false;
  }
  yield { data: layout.end, records: 0 };
}
