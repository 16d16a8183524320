import { BUILT_INS, fullNameOf, isBuiltInName } from "@plinth/types";
import { DECLARATIONS } from "../built-ins/declarations.ts";
import { checkExtension, extend, PERMISSION_KEYS } from "../built-ins/extension.ts";
import type { Config } from "../config/config.ts";
import type { Report } from "../diagnostics.ts";
import { child, isEmpty, merge, type Node, textOf, without } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { checkName } from "./names.ts";

/** An object file, or an object given in code. With no node, its file could not be read. */
export interface Definition {
  readonly stem: string;
  readonly node: Node | undefined;
}

export interface Definitions {
  /** One merged node for each object, in order of name. */
  readonly nodes: ReadonlyMap<string, Node>;
  /** The names under which a file had errors, so that what refers to them is not blamed too. */
  readonly broken: ReadonlySet<string>;
  /** The full name for each short name of a built-in that the app leaves free. */
  readonly shortNames: ReadonlyMap<string, string>;
  /** The permission sets in files that extend a built-in, which add to its own. */
  readonly addedPermissions: ReadonlyMap<string, readonly Node[]>;
  /** The object that a sibling file means by an object's name or by its file's name. */
  resolve(name: string): string | undefined;
}

function nameOf({ stem, node }: Definition): string {
  return textOf(child(node, "name")) ?? stem;
}

/** The name of the object that a definition adds to, if it declares none of its own. */
function extendedBy(definition: Definition): string | undefined {
  const name = nameOf(definition);
  return textOf(child(definition.node, "extends")) ?? (isBuiltInName(name) ? name : undefined);
}

function isUsable(definition: Definition, report: Report): boolean {
  const { node } = definition;
  if (!node) return false;
  if (node.kind === "map") {
    if (extendedBy(definition) !== undefined) return true;
    return checkName("an object", nameOf(definition), (child(node, "name") ?? node).place, report);
  }
  const found = isEmpty(node) ? "the file is empty" : "this is not an object";
  report.error(node.place, `${found}; start it with \`fields:\`, and list the fields below`);
  return false;
}

/** Merges the definitions that share a name. The one in the file named after the object is the base. */
function mergeByName(
  definitions: readonly Definition[],
  broken: ReadonlySet<string>,
): Map<string, Node> {
  const isBase = (each: Definition): boolean => each.stem === nameOf(each);
  const nodes = new Map<string, Node>();
  for (const definition of [
    ...definitions.filter(isBase),
    ...definitions.filter((each) => !isBase(each)),
  ]) {
    const name = nameOf(definition);
    if (!definition.node || broken.has(name)) continue;
    const base = nodes.get(name);
    nodes.set(name, base ? merge(base, definition.node) : definition.node);
  }
  return nodes;
}

/** The app's objects and the built-in ones, with every extension merged in. */
export function gatherDefinitions(
  all: readonly Definition[],
  { tenancy }: Config,
  report: Report,
): Definitions {
  const broken = new Set(
    all.filter((each) => !isUsable(each, report)).flatMap((each) => [each.stem, nameOf(each)]),
  );
  const nodes = new Map([
    ...DECLARATIONS,
    ...mergeByName(
      all.filter((each) => extendedBy(each) === undefined),
      broken,
    ),
  ]);
  const shortNames = new Map(
    BUILT_INS.filter(
      (name) => !nodes.has(name) && !broken.has(name) && (tenancy || name !== "projects"),
    ).map((name): [string, string] => [name, fullNameOf(name)]),
  );
  const fullName = (name: string): string => shortNames.get(name) ?? name;

  const addedPermissions = new Map<string, Node[]>();
  for (const definition of all) {
    const { node } = definition;
    const given = extendedBy(definition);
    if (given === undefined || node?.kind !== "map" || broken.has(given)) continue;
    const target = fullName(given);
    const base = nodes.get(target);
    const named = child(node, "name");
    if (base?.kind !== "map") {
      const hint = didYouMean(given, [...shortNames.keys(), ...nodes.keys()]);
      report.error(
        (child(node, "extends") ?? node).place,
        `there is no object \`${given}\` to extend. ${hint}`,
      );
      continue;
    }
    if (named && fullName(textOf(named) ?? "") !== target)
      report.notApplied(
        named.place,
        "`name`",
        `\`extends\` adds to \`${given}\`, and makes no new object`,
      );

    const builtIn = DECLARATIONS.get(target);
    if (builtIn) {
      checkExtension(builtIn, node, report);
      const added = PERMISSION_KEYS.flatMap((key) => child(node, key) ?? []);
      addedPermissions.set(target, [...(addedPermissions.get(target) ?? []), ...added]);
    }
    nodes.set(
      target,
      builtIn ? extend(base, node) : merge(base, without(node, ["name", "extends"])),
    );
  }

  return {
    nodes: new Map([...nodes].sort(([a], [b]) => (a < b ? -1 : 1))),
    broken,
    shortNames,
    addedPermissions,
    resolve(name) {
      if (nodes.has(name) || broken.has(name) || shortNames.has(name)) return fullName(name);
      const byFile = all.find(({ stem }) => stem === name);
      return byFile && fullName(extendedBy(byFile) ?? nameOf(byFile));
    },
  };
}
