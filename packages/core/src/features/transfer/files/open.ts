import { type Content, type Limits, msg } from "@plinth/types";
import { headOf } from "../../files/spool.ts";
import { type ImportOptions, unreadable } from "../options.ts";
import { openCsv } from "./csv.ts";
import { detectEncoding, textOf } from "./encoding.ts";
import type { Headings, ImportFile, TextFile } from "./import-file.ts";
import { openJson } from "./json.ts";

type FileOptions = Pick<ImportOptions, "format" | "encoding" | "delimiter" | "sheet">;

const HEAD_CHARACTERS = 100_000;
const ZIP_SIGNATURE = "504b0304";

async function isZip(content: Content): Promise<boolean> {
  return (await headOf(content, 4)).toString("hex") === ZIP_SIGNATURE;
}

/** The names of the sheets that hold data, or nothing if the content is no workbook. */
export async function sheetsIn(content: Content, limits: Limits): Promise<string[] | undefined> {
  if (!(await isZip(content))) return undefined;
  return (await import("../workbook/read.ts")).sheetNames(content, limits);
}

async function openZip(
  content: Content,
  headings: Headings | undefined,
  options: FileOptions,
  limits: Limits,
): Promise<ImportFile> {
  const needless = (["format", "encoding", "delimiter"] as const).find(
    (name) => options[name] !== undefined && options[name] !== "xlsx",
  );
  if (needless)
    throw unreadable(
      msg`The file is an Excel workbook or a zip file. Leave out ${`--${needless}`}.`,
      needless,
    );
  const { openWorkbook } = await import("../workbook/read.ts");
  return openWorkbook(content, headings, options.sheet, limits);
}

async function openText(
  text: AsyncIterable<string>,
  headings: Headings | undefined,
  options: FileOptions,
  limits: Limits,
): Promise<TextFile> {
  let head = "";
  for await (const piece of text) {
    head += piece;
    if (head.length > HEAD_CHARACTERS) break;
  }
  if (head.trim() === "") throw unreadable(msg`The file is empty.`);
  const isJson = options.format
    ? options.format !== "csv"
    : /^\W*?(\{\s*["'}]|\[\s*[[\]{])/.test(head.slice(0, 1_000)) && /^\s*[^"]/.test(head);
  if (!isJson) return openCsv(head, headings?.isKnown, options.delimiter, limits);
  if (options.delimiter !== undefined)
    throw unreadable(
      msg`The file is JSON, which has no delimiter. Leave out --delimiter.`,
      "delimiter",
    );
  return openJson(headings ?? { isKnown: () => false, isIgnored: () => false }, limits);
}

/** Tells the kinds of file apart by their content. Without `headings`, no object exists yet, and the header is guessed. */
export async function openFile(
  content: Content,
  headings: Headings | undefined,
  options: FileOptions,
  limits: Limits,
): Promise<ImportFile> {
  if (await isZip(content)) return openZip(content, headings, options, limits);
  const encoding = await detectEncoding(content, options.encoding);
  if (options.format === "xlsx" || options.sheet !== undefined) {
    const needless = options.format === "xlsx" ? "format" : "sheet";
    throw unreadable(msg`The file is no .xlsx workbook. Leave out ${`--${needless}`}.`, needless);
  }
  const file = await openText(textOf(content, encoding), headings, options, limits);
  const ofEncoding = /^utf/i.test(encoding)
    ? []
    : [msg`The file was read as ${encoding}. If letters look wrong, name another with --encoding.`];
  return {
    ...file,
    get notes() {
      return [...ofEncoding, ...file.notes];
    },
    entries: (onRead) =>
      file.entries(textOf(content, encoding, (bytes) => onRead?.(bytes / content.size))),
  };
}
