import { type Content, type Limits, msg, quote, shorten } from "@plinth/types";
import type { Headings, ImportFile } from "../files/import-file.ts";
import { unreadable } from "../options.ts";
import { rowsOf } from "./rows.ts";
import { firstRows, openSheet } from "./sheet.ts";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.ts";

async function filledSheets(workbook: Workbook, limits: Limits): Promise<Sheet[]> {
  const filled: Sheet[] = [];
  for (const sheet of workbook.sheets)
    if ((await firstRows(rowsOf(workbook, sheet, limits), 1)).length > 0) filled.push(sheet);
  return filled;
}

function chooseSheet(sheets: readonly Sheet[], asked: string | undefined): Sheet {
  const [first, second] = sheets;
  if (!first) throw unreadable(msg`The file is empty.`);
  const names = shorten(sheets.map(({ name }) => quote(name)).join(", "), 500);
  if (asked === undefined) {
    if (!second) return first;
    throw unreadable(msg`Several sheets hold data: ${names}. Name one with --sheet.`, "sheet");
  }
  const named = sheets.find(({ name }) => name.toLowerCase() === asked.toLowerCase());
  if (named) return named;
  throw unreadable(
    msg`No sheet called ${quote(asked)} holds data. Name one of these with --sheet: ${names}.`,
    "sheet",
  );
}

/** The names of the sheets that hold data. Nothing for a zip file that is no workbook. */
export async function sheetNames(content: Content, limits: Limits): Promise<string[] | undefined> {
  const workbook = await readWorkbook(content, limits);
  return workbook && (await filledSheets(workbook, limits)).map(({ name }) => name);
}

/** Opens the sheet of that name or, without one, the only sheet that holds data. */
export async function openWorkbook(
  content: Content,
  headings: Headings | undefined,
  name: string | undefined,
  limits: Limits,
): Promise<ImportFile> {
  const workbook = await readWorkbook(content, limits);
  if (!workbook)
    throw unreadable(
      msg`This is a zip file or a document, and no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
    );
  const sheet = chooseSheet(await filledSheets(workbook, limits), name);
  return openSheet(workbook, sheet, headings, limits);
}
