import type { Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { isWithin, type StaticConfig } from "@plinth/schema";
import { isOwnPath } from "../own-paths.ts";

/** A file of the static folder. */
export interface Page {
  /** With no link left in it. */
  readonly file: string;
  /** As it was asked for, from the folder. */
  readonly name: string;
  readonly stats: Stats;
  /** Whether it is a folder's `index.html`, whose relative links need a slash at the end of the URL. */
  readonly isIndex: boolean;
}

/** `..` starts with a dot too. Windows would read a `\` as more than a name. */
function isServable(names: readonly string[]): boolean {
  return names.every(
    (name, at) => (at === 0 && name === ".well-known") || !/^\.|[/\\\0]/.test(name),
  );
}

/** Each name is decoded by itself, so that an encoded slash never parts two. */
function namesIn(path: string): string[] | undefined {
  try {
    const names = path.split("/").filter(Boolean).map(decodeURIComponent);
    return isServable(names) ? names : undefined;
  } catch {
    return undefined;
  }
}

/** A symbolic link is followed only to a file that could be asked for by its own name. */
async function findFile(
  dir: string,
  names: readonly string[],
  isIndex = false,
): Promise<Page | undefined> {
  // On Windows a `:` names a drive or a file's stream. A single-page app may have one in its paths.
  if (names.some((name) => name.includes(":"))) return undefined;
  try {
    const [root, file] = await Promise.all([realpath(dir), realpath(join(dir, ...names))]);
    if (!isWithin(root, file) || !isServable(relative(root, file).split(sep))) return undefined;
    const stats = await stat(file);
    if (stats.isDirectory() && !isIndex) return await findFile(dir, [...names, "index.html"], true);
    return stats.isFile() ? { file, name: names.join("/"), stats, isIndex } : undefined;
  } catch {
    // There is no such file, or none that may be read.
    return undefined;
  }
}

export async function findPage(
  { dir, fallback }: StaticConfig,
  path: string,
  accept = "",
): Promise<Page | undefined> {
  const names = namesIn(path);
  if (!names || names[0] === "api" || isOwnPath(path)) return undefined;
  const page = await findFile(dir, names);
  // A script or a picture that is missing must not get a page in its place.
  const wantsPage = accept.includes("text/html") || !names.at(-1)?.includes(".");
  if (page || fallback === undefined || !wantsPage || names[0] === ".well-known") return page;
  return findFile(dir, fallback.split("/"));
}
