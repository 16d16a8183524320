import { type Content, type Limits, msg } from "@plinth/types";
import { type ImportOptions, unreadable } from "../options.ts";
import { openCsv } from "./csv.ts";
import { detectEncoding, textOf } from "./encoding.ts";
import type { Headings, ImportFile, TextFile } from "./import-file.ts";
import { openJson } from "./json.ts";

type FileOptions = Pick<ImportOptions, "format" | "encoding" | "delimiter" | "sheet">;

const HEAD_CHARACTERS = 100_000;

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
  const encoding = await detectEncoding(content, options.encoding);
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
