import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText, isPlainObject, own, reasonOf, SetupError } from "@plinth/types";
import { type Diagnostic, diagnose } from "../diagnostics.ts";
import type { Model } from "../model.ts";
import type { PhrasePath } from "./phrasebook.ts";
import { runtimeMessages } from "./runtime-messages.ts";

export interface LocaleReview {
  readonly missing: readonly { path: PhrasePath; text: string }[];
  /** Translations of something that the app does not have. */
  readonly stale: readonly Diagnostic[];
}

export function reviewLocale({ phrasebook }: Model, locale: string): LocaleReview {
  const translations = phrasebook.translations.get(locale) ?? new Map<never, never>();
  const missing = [...phrasebook.sources].filter(
    ([key, { isOptional }]) => !isOptional && !translations.has(key),
  );
  const isKnown = (key: string): boolean =>
    phrasebook.sources.has(key) || own(runtimeMessages("en") ?? {}, key) !== undefined;
  return {
    missing: missing.map(([, source]) => source),
    stale: [...translations].flatMap(([key, { place }]) =>
      place && !isKnown(key)
        ? diagnose("warning", place, `stale: the app has no ${key.replaceAll("\t", ".")}`)
        : [],
    ),
  };
}

type Tree = Record<string, unknown>;

function readTree(path: string): Tree {
  try {
    const text = existsSync(path) ? decodeText(readFileSync(path)) : "";
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw new SetupError(
      `${path} cannot be updated, because it is not plain JSON: ${reasonOf(error)}`,
    );
  }
}

function insert(tree: Tree, [key = "", ...rest]: PhrasePath, text: string): Tree {
  if (rest.length === 0) return { ...tree, [key]: text };
  const branch = own(tree, key);
  // A bare text stands for the label, which needs its key now that others join it.
  const below = isPlainObject(branch) ? branch : branch ? { label: branch } : {};
  return { ...tree, [key]: insert(below, rest, text) };
}

/** The new content of each file that lacks keys, by its path in the app. Nothing is taken out. */
export function extractLocale(model: Model, dir: string, locale: string): Map<string, string> {
  const translated = [...(model.phrasebook.translations.get(locale) ?? [])];
  const trees = new Map<string, Tree>();
  for (const { path, text } of reviewLocale(model, locale).missing) {
    const [object = "", ...inside] = path;
    // Keys join the file that already translates their object, wherever that is.
    const home = translated.find(([key, { place }]) => place && key.startsWith(`${object}\t`))?.[1]
      .place?.file;
    const file = home ?? `i18n/${locale}/${object}.json`;
    const tree = trees.get(file) ?? readTree(join(dir, file));
    const isModule = Object.keys(tree).some(
      (key) =>
        model.objects.has(key) && isPlainObject(tree[key]) && key !== "fields" && key !== "actions",
    );
    trees.set(file, insert(tree, isModule ? path : inside, text));
  }
  return new Map([...trees].map(([file, tree]) => [file, `${JSON.stringify(tree, null, 2)}\n`]));
}
