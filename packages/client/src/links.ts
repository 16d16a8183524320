import type { CallOptions } from "./calls.ts";
import type { Connection } from "./connection.ts";

export type LinkOptions = CallOptions & {
  /** How long they work: 300 by default, and at most a day. */
  seconds?: number;
  /** The name of a size under the field's `thumbnails`. */
  thumbnail?: string;
};

/** The server gives paths. These URLs lead to it as the client's own requests do, also from a page on another site. */
export async function linksTo(
  connection: Connection,
  ids: readonly string[],
  { seconds, thumbnail }: LinkOptions = {},
): Promise<Record<string, string>> {
  const { links } = await connection.send<{ links: Record<string, string> }>(
    "POST",
    "/api/v1/files/links",
    { body: { ids, seconds } },
  );
  const size = thumbnail === undefined ? "" : `&${new URLSearchParams({ thumbnail })}`;
  const urlOf = (path: string): string =>
    connection.url + path.slice(path.lastIndexOf("/api/files/")) + size;
  return Object.fromEntries(Object.entries(links).map(([id, path]) => [id, urlOf(path)]));
}
