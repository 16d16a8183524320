import { type PassThrough, Readable } from "node:stream";
import type { Row } from "@plinth/types";
import yazl from "yazl";
import type { ExportColumn } from "../export-columns.ts";
import type { Piece } from "../export-text.ts";
import { fixedParts, SHEET_END, SHEET_PART, sheetStart } from "./parts.ts";
import { headerRow, recordRow } from "./write-rows.ts";

export { requireRoomFor } from "./write-rows.ts";

/** A workbook of one sheet. Its text stands in the cells, since a table of shared strings would have to be held whole. */
export async function* workbookPieces(
  title: string,
  columns: readonly ExportColumn[],
  pages: AsyncIterable<readonly Row[]>,
): AsyncGenerator<Piece> {
  let [written, reported] = [0, 0];
  async function* xml(): AsyncGenerator<string> {
    yield sheetStart(columns.length) + headerRow(columns);
    for await (const records of pages)
      yield records.map((record) => recordRow(columns, record, ++written + 1)).join("");
    yield SHEET_END;
  }

  const zip = new yazl.ZipFile();
  const output = zip.outputStream as PassThrough;
  const sheet = Readable.from(xml(), { objectMode: false });
  sheet.on("error", (error) => output.destroy(error));
  zip.on("error", (error) => output.destroy(error));
  for (const [name, text] of fixedParts(title)) zip.addBuffer(Buffer.from(text), name);
  zip.addReadStream(sheet, SHEET_PART, { compressionLevel: 3 });
  zip.end();
  try {
    for await (const data of output) {
      const records = written - reported;
      reported = written;
      yield { data, records };
    }
  } finally {
    sheet.destroy();
  }
}

/** Throws what writing these records would, for a refusal that comes before the first byte. */
export function requireWritable(columns: readonly ExportColumn[], records: readonly Row[]): void {
  for (const record of records) recordRow(columns, record, 2);
}
