import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_INS, fullNameOf } from "@plinth/types";
import type { AppFile } from "../source/discover.ts";
import { child, fromValue, type Node, type Place } from "../source/node.ts";
import { DECLARATIONS } from "./declarations.ts";
import { findPackage } from "./package-root.ts";

let translations: readonly { file: AppFile; node: Node }[] | undefined;

/** The built-in objects' translations, which come with the package. */
export function shippedTranslations(): NonNullable<typeof translations> {
  if (translations) return translations;
  const root = findPackage();
  // Many times quicker than the YAML parser, and nobody needs their lines.
  const read = (path: string): Node =>
    fromValue(
      JSON.parse(readFileSync(join(root, path), "utf8")),
      `plinth-runtime/${path}`,
      () => {},
    );
  const files = readdirSync(join(root, "i18n")).flatMap((locale) =>
    BUILT_INS.map(
      (name): AppFile => ({
        kind: "translation",
        path: `i18n/${locale}/${name}.json`,
        stem: fullNameOf(name),
      }),
    ),
  );
  translations = files
    .filter(({ path }) => existsSync(join(root, path)))
    .map((file) => ({ file, node: read(file.path) }));
  return translations;
}

export function isShipped({ file }: Place): boolean {
  return file.startsWith("plinth-runtime/");
}

/** Whether a field is one of a built-in object's own, and not one that the app added. */
export function isBuiltInField(object: string, field: string): boolean {
  return child(child(DECLARATIONS.get(object), "fields"), field) !== undefined;
}
