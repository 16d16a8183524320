import type { Report } from "../diagnostics.ts";
import { HINTS } from "../objects/field-settings.ts";
import {
  child,
  type Entry,
  isSame,
  type MapNode,
  merge,
  type Node,
  textOf,
  without,
} from "../source/node.ts";
import { didYouMean } from "../suggest.ts";

/* An app may add to a built-in object. Accounts rest on what is there, so that cannot be changed. */

const DESCRIPTIVE = ["label", "description", "ai_context", ...Object.keys(HINTS)];
const OBJECT_KEYS = [
  ...DESCRIPTIVE,
  "name",
  "extends",
  "fields",
  "indexes",
  "validation",
  "validation_rules",
  "actions",
  "enable_audit",
];
const FIELD_KEYS = [...DESCRIPTIVE, "index", "indexed", "searchable", "sensitive"];
/** On a field that people fill in, these can only refuse more. */
const TIGHTENING = ["required", "unique", "min_length", "pattern", "regex"];

export const PERMISSION_KEYS: readonly string[] = ["permission_set", "permissions"];

function entriesOf(node: Node | undefined): [string, Entry][] {
  return node?.kind === "map" ? [...node.entries].filter(([key]) => !key.startsWith("x-")) : [];
}

function checkOwnField(name: string, own: Node, given: Node, report: Report): void {
  const isFilledIn = textOf(child(own, "type")) !== "formula" && !child(own, "readonly");
  for (const [key, { node, place }] of entriesOf(given)) {
    const current = child(own, key);
    if (current && isSame(current, node)) continue;
    if (FIELD_KEYS.includes(key) || (isFilledIn && !current && TIGHTENING.includes(key))) continue;
    report.error(
      place,
      `\`${name}\` is built in, so its \`${key}\` cannot be changed; add a field of your own instead`,
    );
  }
}

function rulesOf(node: Node): readonly Node[] {
  const validation = child(node, "validation");
  const rules = child(validation, "rules") ?? validation;
  return rules?.kind === "list" ? rules.items : [];
}

/** Reports what the extension would change of the built-in's own declaration. */
export function checkExtension(base: Node, extension: Node, report: Report): void {
  for (const [key, { place }] of entriesOf(extension)) {
    if (OBJECT_KEYS.includes(key) || PERMISSION_KEYS.includes(key)) continue;
    report.error(
      place,
      `\`${key}\` cannot be set on a built-in object. ${didYouMean(key, [...OBJECT_KEYS, ...PERMISSION_KEYS])}`,
    );
  }
  for (const [name, { node }] of entriesOf(child(extension, "fields"))) {
    const own = child(child(base, "fields"), name);
    if (own) checkOwnField(name, own, node, report);
  }
  for (const [name, { place }] of entriesOf(child(extension, "indexes"))) {
    if (child(child(base, "indexes"), name))
      report.error(place, `the built-in has an index \`${name}\`; rename this one`);
  }
}

/** The built-in with the extension's additions. Its own rules and indexes stay, in whatever form the app writes more. */
export function extend(base: MapNode, extension: MapNode): MapNode {
  const { place } = extension;
  const merged = merge(
    base,
    without(extension, ["name", "extends", "validation", "indexes", ...PERMISSION_KEYS]),
  ) as MapNode;
  const indexesOf = (node: Node): readonly Node[] => {
    const indexes = child(node, "indexes");
    return indexes?.kind === "list"
      ? indexes.items
      : entriesOf(indexes).map(([, entry]) => entry.node);
  };
  const both = (itemsOf: (node: Node) => readonly Node[]): Entry => ({
    place,
    node: { kind: "list", place, items: [...itemsOf(base), ...itemsOf(extension)] },
  });
  return {
    ...merged,
    entries: new Map(merged.entries)
      .set("validation", both(rulesOf))
      .set("indexes", both(indexesOf)),
  };
}
