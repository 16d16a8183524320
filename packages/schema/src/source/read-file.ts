import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { codeOf, decodeText, EncodingError, reasonOf } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Report } from "../diagnostics.ts";
import type { Node, Place } from "./node.ts";
import { parse } from "./parse.ts";

export function startOf(file: string, line = 1): Place {
  return { file, text: "\n".repeat(line - 1), offset: line - 1 };
}

/** The same line without its text, which may hold a secret. */
export function lineOf(place: Place): Place {
  const { file, text, offset } = place;
  return text === undefined ? place : startOf(file, text.slice(0, offset).split("\n").length);
}

export function readText(
  dir: string,
  file: string,
  report: Report,
  mostBytes: number = Infinity,
): string | undefined {
  try {
    const { size } = statSync(join(dir, file));
    if (size <= mostBytes) return decodeText(readFileSync(join(dir, file)));
    const mend = "split it, or raise limits.object_file_bytes";
    return report.error(
      startOf(file),
      `the file has ${size} bytes, and the limit is ${mostBytes}; ${mend}`,
    );
  } catch (error) {
    if (error instanceof EncodingError) {
      return report.error(startOf(file, error.line), `the file cannot be read: ${error.message}`);
    }
    return report.error(
      startOf(file),
      `the file cannot be read (${codeOf(error) ?? reasonOf(error)})`,
    );
  }
}

/** By path. A reload parses only the files that have changed. */
const parsed = new LRUCache<string, Node>({
  maxSize: 4_000_000,
  sizeCalculation: (node) => (node.place.text?.length ?? 0) + 1,
});

export function readNode(
  dir: string,
  file: string,
  report: Report,
  mostBytes?: number,
): Node | undefined {
  const text = readText(dir, file, report, mostBytes);
  if (text === undefined) return undefined;
  const known = parsed.get(join(dir, file));
  if (known?.place.text === text && known.place.file === file) return known;

  const before = report.size;
  const node = parse(file, text, report);
  if (node && report.size === before) parsed.set(join(dir, file), node);
  return node;
}
