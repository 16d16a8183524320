import { setImmediate } from "node:timers/promises";
import type { ObjectModel } from "@plinth/schema";
import { LimitError, type Page, type Row } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readNames, readParameters } from "../../records/plan/parameters.ts";
import { PAGE_BYTES, smallerPage } from "../../records/read/bounded.ts";
import { count, page } from "../../records/read/find.ts";
import { addKeys, exportColumns } from "./export-columns.ts";
import { type Piece, textPieces } from "./export-text.ts";
import { FORMATS, type Format, readChoice } from "./options.ts";

export interface Export {
  readonly format: Format;
  readonly pieces: AsyncIterable<Piece>;
}

const PAGE_SIZE = 1_000;

/** The limits that a smaller page may keep. */
const PAGE_LIMITS: readonly unknown[] = ["answer_bytes", "expand_records"];

/** All matching records that the caller may read, page by page. A bad query throws before the first piece. */
export async function exportRecords(
  session: Session,
  object: ObjectModel,
  given: unknown,
): Promise<Export> {
  session.require(object, "read");
  const { format: asked, ...query } = readParameters(given, [
    "format",
    "filters",
    "fields",
    "sort",
    "search",
    "time_zone",
  ]);
  const format = readChoice("format", asked, FORMATS) ?? "csv";
  const names = query.fields === undefined ? undefined : readNames("fields", query.fields);
  const columns = exportColumns(session, object, names);
  const fields = names && [...new Set(columns.map(({ field }) => field.name))];

  let limit = Math.min(PAGE_SIZE, session.limits.max_page_size);
  async function read(cursor: string | null): Promise<Page<Row>> {
    // Ranking a search would take all its matches again for each page.
    const asked = { ...query, fields, sort: query.sort ?? "id", limit, cursor, count: false };
    const reading = session.withNewBudget(limit > 1 ? PAGE_BYTES : Infinity);
    try {
      const found = await page(reading, object, asked);
      await addKeys(reading, object, columns, found.items);
      return found;
    } catch (error) {
      const isTooLarge = error instanceof LimitError && PAGE_LIMITS.includes(error.details.name);
      if (!isTooLarge || limit === 1) throw error;
      limit = smallerPage(limit);
      return read(cursor);
    }
  }
  const first = await read(null);

  async function* pages(): AsyncGenerator<readonly Row[]> {
    for (let { items, meta } = first; ; { items, meta } = await read(meta.next_cursor)) {
      // Reading a page and spelling it each take a while, so others get a turn after both.
      await setImmediate();
      if (items.length > 0) yield items;
      if (!meta.has_next) break;
      await setImmediate();
    }
  }
  if (format !== "xlsx") return { format, pieces: textPieces(format, columns, pages()) };

  const { requireRoomFor, requireWritable, workbookPieces } = await import("./workbook/write.ts");
  const { filters, search, time_zone } = query;
  if (first.meta.has_next)
    requireRoomFor(await count(session, object, { filters, search, time_zone }));
  requireWritable(columns, first.items);
  return { format, pieces: workbookPieces(object.shortName ?? object.name, columns, pages()) };
}
