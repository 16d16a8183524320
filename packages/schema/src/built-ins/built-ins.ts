import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { BUILT_INS, fullNameOf, SetupError } from "@plinth/types";
import { LoadError, Report } from "../diagnostics.ts";
import type { AppFile } from "../source/discover.ts";
import { child, fromValue, type MapNode, type Node, type Place } from "../source/node.ts";
import { parse } from "../source/parse.ts";
import { readText } from "../source/read-file.ts";

/** The files that come with the package, which lie further up from the source than from the bundle. */
interface Shipped {
  readonly objects: ReadonlyMap<string, MapNode>;
  readonly translations: readonly { file: AppFile; node: Node }[];
}

let shipped: Shipped | undefined;

/** The root of the installed package. */
export function findPackage(): string {
  let dir = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(dir, "objects", "developer_keys.object.yml"))) {
    if (dir === dirname(dir))
      throw new SetupError(
        "The folder `objects` of plinth-runtime is missing. Install the package again, and do not bundle it.",
      );
    dir = dirname(dir);
  }
  return dir;
}

function readShipped(): Shipped {
  const root = findPackage();
  const report = new Report();
  function read(path: string): MapNode {
    const text = readText(root, path, report);
    const node = text === undefined ? undefined : parse(`plinth-runtime/${path}`, text, report);
    if (node?.kind !== "map") throw new LoadError(report.diagnostics());
    return node;
  }
  // Many times quicker than the YAML parser, and nobody needs their lines.
  const readJson = (path: string): Node =>
    fromValue(JSON.parse(readText(root, path, report) ?? ""), `plinth-runtime/${path}`, () => {});
  const translations = readdirSync(join(root, "i18n")).flatMap((locale) =>
    BUILT_INS.map(
      (name): AppFile => ({
        kind: "translation",
        path: `i18n/${locale}/${name}.json`,
        stem: fullNameOf(name),
      }),
    ),
  );
  return {
    objects: new Map(
      BUILT_INS.map((name) => [fullNameOf(name), read(`objects/${name}.object.yml`)]),
    ),
    translations: translations
      .filter(({ path }) => existsSync(join(root, path)))
      .map((file) => ({ file, node: readJson(file.path) })),
  };
}

export function builtInFiles(): Shipped {
  shipped ??= readShipped();
  return shipped;
}

export function isShipped({ file }: Place): boolean {
  return file.startsWith("plinth-runtime/");
}

/** Whether a field is one of a built-in object's own, and not one that the app added. */
export function isBuiltInField(object: string, field: string): boolean {
  return child(child(builtInFiles().objects.get(object), "fields"), field) !== undefined;
}
