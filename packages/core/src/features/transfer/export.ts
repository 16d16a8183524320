import { setImmediate } from "node:timers/promises";
import { type Field, type ObjectModel, readableFields, resolveField } from "@plinth/schema";
import { cell, type Json, LimitError, type Page, type Row } from "@plinth/types";
import { stringify } from "csv-stringify/sync";
import type { Session } from "../../kernel/session.ts";
import { readNames, readParameters } from "../../records/plan/parameters.ts";
import { PAGE_BYTES, smallerPage } from "../../records/read/bounded.ts";
import { page } from "../../records/read/find.ts";
import { guard } from "./cells/spreadsheet.ts";
import { FORMATS, type Format, readChoice } from "./options.ts";

export interface Export {
  readonly format: Format;
  /** The file's text in pieces, each with the number of records in it. */
  readonly pieces: AsyncIterable<{ readonly text: string; readonly records: number }>;
}

/** How a file begins, holds a page of records, and ends. */
interface Layout {
  readonly start: string;
  page(records: readonly Row[], isFirst: boolean): string;
  readonly end: string;
}

const PAGE_SIZE = 1_000;

function csvCell({ storage }: Field, value: Json): string {
  if (value === null) return "";
  if (storage.kind === "json" || typeof value === "object") return guard(JSON.stringify(value));
  return typeof value === "string" ? guard(value) : String(value);
}

function layoutFor(format: Format, fields: readonly Field[]): Layout {
  // Other delimiters are quoted too, since a spreadsheet in another country would split a cell there.
  const csv = (rows: string[][]): string =>
    stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n;\t]|^\s/ });
  const json = (record: Row): string =>
    JSON.stringify(
      Object.fromEntries(
        fields.flatMap(({ name }) => (Object.hasOwn(record, name) ? [[name, record[name]]] : [])),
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
    start: `\ufeff${csv([fields.map(({ name }) => guard(name))])}`,
    page: (records) =>
      csv(records.map((record) => fields.map((field) => csvCell(field, cell(record, field.name))))),
    end: "",
  };
}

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
  const named =
    query.fields === undefined ? undefined : [...new Set(readNames("fields", query.fields))];
  const layout = layoutFor(
    format,
    named?.map((name) => resolveField(session, object, name, "fields")) ??
      readableFields(session, object),
  );

  let limit = Math.min(PAGE_SIZE, session.limits.max_page_size);
  async function read(cursor: string | null): Promise<Page<Row>> {
    // Ranking a search would take all its matches again for each page.
    const asked = { ...query, sort: query.sort ?? "id", limit, cursor, count: false };
    const answerBytes = limit > 1 ? PAGE_BYTES : Infinity;
    try {
      return await page(session.withNewBudget(answerBytes), object, asked);
    } catch (error) {
      const isTooLarge = error instanceof LimitError && error.details.name === "answer_bytes";
      if (!isTooLarge || limit === 1) throw error;
      limit = smallerPage(limit);
      return read(cursor);
    }
  }
  const first = await read(null);

  async function* pieces(): Export["pieces"] {
    yield { text: layout.start, records: 0 };
    for (
      let [{ items, meta }, isFirst] = [first, true];
      ;
      { items, meta } = await read(meta.next_cursor)
    ) {
      // Reading a page and spelling it each take a while, so others get a turn after both.
      await setImmediate();
      if (items.length > 0) yield { text: layout.page(items, isFirst), records: items.length };
      isFirst &&= items.length === 0;
      if (!meta.has_next) break;
      await setImmediate();
    }
    yield { text: layout.end, records: 0 };
  }
  return { format, pieces: pieces() };
}
