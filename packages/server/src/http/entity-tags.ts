/** What a proxy adds to the tag of a reply that it compresses, as in `"1-gzip"`, `"1--gzip"` and `"1"-gzip`. */
const CODING = /(?:--?|[;+])(?:gzip|br|zstd|deflate|compress)\b/gi;

/** The entity tags in a header as this server gave them out, with no quotes and nothing that a proxy has added. */
export function tagsIn(header: string): string[] {
  return header.split(",").map((tag) =>
    tag
      .trim()
      .replace(CODING, "")
      .replace(/^W\/|"/g, ""),
  );
}
