import type { Progress } from "../transfer/copy.ts";
import { ArchiveReader } from "./archive-reader.ts";
import { type Manifest, UPLOADS } from "./format.ts";

/** Reads an archive to its end, and throws unless it is whole. */
export async function checkArchive(
  bytes: AsyncIterable<Uint8Array>,
  progress: Progress,
): Promise<Manifest> {
  const archive = new ArchiveReader(bytes);
  try {
    const header = await archive.header();
    for (const folder of ["rows/", UPLOADS]) {
      for await (const entry of archive.entriesIn(folder))
        for await (const _chunk of entry.bytes) progress("check");
    }
    return { ...header, ...(await archive.summary()) };
  } finally {
    archive.close();
  }
}
