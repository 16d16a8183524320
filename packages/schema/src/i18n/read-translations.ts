import { isShipped } from "../built-ins/built-ins.ts";
import type { Report } from "../diagnostics.ts";
import type { Definitions } from "../objects/definitions.ts";
import type { AppFile } from "../source/discover.ts";
import { isEmpty, type Node } from "../source/node.ts";
import { startOf } from "../source/read-file.ts";
import { didYouMean } from "../suggest.ts";
import { canonicalLocale } from "./negotiate.ts";
import { keyOf, type Phrasebook, type PhrasePath } from "./phrasebook.ts";

/** The file in which an app gives the runtime's messages in another language. */
const MESSAGES_FILE = "_messages";

const OBJECT_KEYS = [
  "label",
  "description",
  "help_text",
  "fields",
  "options",
  "actions",
  "validation",
];

/** Brings the short ways of writing a path to the one that the phrasebook knows. */
function fullPath(path: PhrasePath): PhrasePath {
  const [object = "", group, name = "", ...rest] = path;
  if (group === "options") return [object, "fields", name, "options", ...rest];
  if (group === "validation" && rest.join() === "message") return [object, group, name];
  const isBareName =
    group === "fields" || group === "actions"
      ? rest.length === 0 || (rest[0] === "params" && rest.length === 2)
      : false;
  return isBareName ? [...path, "label"] : path;
}

function* textsIn(
  node: Node,
  path: PhrasePath,
  report: Report,
): Generator<[PhrasePath, Node & { kind: "scalar" }]> {
  if (node.kind === "list")
    report.error(node.place, "a translation is text, or a map of translations, and not a list");
  if (node.kind === "scalar" && !isEmpty(node) && node.text !== "") yield [path, node];
  if (node.kind !== "map") return;
  for (const [key, entry] of node.entries) {
    if (!key.startsWith("x-") && key !== "$schema")
      yield* textsIn(entry.node, [...path, key], report);
  }
}

/** The object that a whole file is about. A module's file has objects' names as its keys instead. */
function objectOf(file: AppFile, node: Node, definitions: Definitions): string | undefined {
  const keys = node.kind === "map" ? [...node.entries.keys()] : [];
  const isModule =
    keys.some((key) => definitions.resolve(key)) && !keys.some((key) => OBJECT_KEYS.includes(key));
  return isModule ? undefined : definitions.resolve(file.stem);
}

export function readTranslations(
  file: AppFile,
  node: Node,
  definitions: Definitions,
  phrasebook: Phrasebook,
  report: Report,
): undefined {
  const folder = file.path.split("/").at(-2) ?? "";
  const locale = canonicalLocale(folder);
  if (!locale)
    return report.warn(
      startOf(file.path),
      `this file is not read: \`${folder}\` is not a language tag, such as en or zh-CN`,
    );
  if (isEmpty(node)) return;
  if (node.kind !== "map")
    return report.error(node.place, 'a translation file holds a map, as in { "label": "…" }');

  const isMessages = file.stem === MESSAGES_FILE;
  const object = isMessages ? undefined : objectOf(file, node, definitions);
  if (!isMessages && !object && ![...node.entries.keys()].some((key) => definitions.resolve(key))) {
    const hint = didYouMean(file.stem, definitions.nodes.keys());
    return report.warn(
      startOf(file.path),
      `this file is not read: neither its name nor its keys name an object. ${hint}`,
    );
  }
  for (const [path, { text, place }] of textsIn(node, object ? [object] : [], report)) {
    const [first = "", ...rest] = path;
    const key = keyOf(
      isMessages ? path : fullPath([definitions.shortNames.get(first) ?? first, ...rest]),
    );
    phrasebook.add(locale, key, isShipped(place) ? { text } : { text, place });
  }
}
