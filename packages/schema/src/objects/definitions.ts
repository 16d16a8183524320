import type { Report } from "../diagnostics.ts";
import { child, isEmpty, merge, type Node, textOf } from "../source/node.ts";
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
  /** The object that a sibling file means by an object's name or by its file's name. */
  resolve(name: string): string | undefined;
}

function nameOf({ stem, node }: Definition): string {
  return textOf(child(node, "name")) ?? stem;
}

function isUsable(definition: Definition, report: Report): boolean {
  const { node } = definition;
  if (!node) return false;
  if (node.kind === "map") {
    return checkName("an object", nameOf(definition), (child(node, "name") ?? node).place, report);
  }
  const found = isEmpty(node) ? "the file is empty" : "this is not an object";
  report.error(node.place, `${found}; start it with \`fields:\`, and list the fields below`);
  return false;
}

/** Merges the definitions that share a name. The one in the file named after the object is the base. */
export function gatherDefinitions(all: readonly Definition[], report: Report): Definitions {
  const broken = new Set(
    all.filter((each) => !isUsable(each, report)).flatMap((each) => [each.stem, nameOf(each)]),
  );
  const isBase = (each: Definition): boolean => each.stem === nameOf(each);
  const ordered = [...all.filter(isBase), ...all.filter((each) => !isBase(each))];

  const nodes = new Map<string, Node>();
  for (const definition of ordered) {
    const name = nameOf(definition);
    if (!definition.node || broken.has(name)) continue;
    const base = nodes.get(name);
    nodes.set(name, base ? merge(base, definition.node) : definition.node);
  }

  return {
    nodes: new Map([...nodes].sort(([a], [b]) => (a < b ? -1 : 1))),
    broken,
    resolve(name) {
      const byFile = all.find(({ stem }) => stem === name);
      return nodes.has(name) || broken.has(name) ? name : byFile && nameOf(byFile);
    },
  };
}
