import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { COMPRESSIBLE_CONTENT_TYPE_REGEX } from "hono/utils/compress";
import { LRUCache } from "lru-cache";
import type { Page } from "./find-page.ts";

/* Pages are compressed at their first request, and kept so in memory. */

const FEWEST_BYTES = 1_024;
const MOST_BYTES = 16_777_216;
const KEPT_BYTES = 33_554_432;
/** The highest would take seconds for a large script. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } };

const CODINGS = {
  br: (bytes: Buffer): Promise<Buffer> => promisify(brotliCompress)(bytes, BROTLI),
  gzip: (bytes: Buffer): Promise<Buffer> => promisify(gzip)(bytes),
};

export type Coding = keyof typeof CODINGS;

const compressed = new LRUCache<string, Buffer, () => Promise<Buffer>>({
  maxSize: KEPT_BYTES,
  sizeCalculation: (bytes) => bytes.length,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context: make }) => make(),
});

export function isCompressible({ stats: { size } }: Page, type: string): boolean {
  return size >= FEWEST_BYTES && size <= MOST_BYTES && COMPRESSIBLE_CONTENT_TYPE_REGEX.test(type);
}

/** The best of ours that an `Accept-Encoding` header allows. */
export function codingFor(accepted: string): Coding | undefined {
  const allowed = accepted
    .toLowerCase()
    .split(",")
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(";")[0]?.trim());
  return (Object.keys(CODINGS) as Coding[]).find((coding) => allowed.includes(coding));
}

export function compress({ file }: Page, tag: string, coding: Coding): Promise<Buffer> {
  const context = async (): Promise<Buffer> => CODINGS[coding](await readFile(file));
  return compressed.forceFetch(`${file} ${tag} ${coding}`, { context });
}
