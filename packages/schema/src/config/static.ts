import { statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Report } from "../diagnostics.ts";
import { block } from "../shapes/block.ts";
import { described, either } from "../shapes/described.ts";
import { type Shape, text } from "../shapes/shape.ts";
import type { Place } from "../source/node.ts";

/* The setting `static`: a folder of pages, served at `/`. */

export interface StaticConfig {
  /** Absolute. */
  readonly dir: string;
  /** The file in it that answers for pages which do not exist, in a single-page app. */
  readonly fallback: string | undefined;
}

type StaticSettings = StaticConfig & { readonly place: Place };

const staticBlock = block({ dir: text, fallback: text });

export const staticSettings: Shape<StaticSettings> = described(
  () => either(text, staticBlock),
  (node, reading) => {
    const given = node.kind === "map" ? staticBlock(node, reading) : undefined;
    if (given && !given.has("dir")) reading.report.error(node.place, "`static` needs a `dir`");
    const dir = given ? given.dir : text(node, reading);
    return dir === undefined ? undefined : { dir, fallback: given?.fallback, place: node.place };
  },
);

/** Whether the path is that folder, or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

export function readStatic(
  { dir: given, fallback, place }: StaticSettings,
  home: string,
  report: Report,
): StaticConfig {
  const dir = resolve(home, given);
  if (isWithin(dir, resolve(home)))
    report.error(
      place,
      "this would serve the app's own files to anyone; put the pages in a folder of their own, such as ./public",
    );
  if (fallback?.split(/[/\\]/).some((name) => name.startsWith(".")))
    report.error(place, "`fallback` must be a file inside the folder, such as index.html");
  else if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory())
    report.warn(
      place,
      `there is no folder \`${given}\`, so no page is served; create it, or build the front end`,
    );
  else if (fallback && !statSync(join(dir, fallback), { throwIfNoEntry: false })?.isFile())
    report.warn(place, `\`${given}\` has no file \`${fallback}\`, so there is no fallback`);
  return { dir, fallback };
}
