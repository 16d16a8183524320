import type { Report } from "./diagnostics.ts";
import type { Definitions } from "./objects/definitions.ts";
import type { AppFile } from "./source/discover.ts";
import { child, type Node, textOf } from "./source/node.ts";
import { didYouMean } from "./suggest.ts";

/** The object that a seed, validation or permission file belongs to. */
export function ownerOf(
  file: AppFile,
  node: Node,
  definitions: Definitions,
  report: Report,
): string | undefined {
  const named = child(node, "object");
  const name = textOf(named) ?? file.stem;
  const owner = definitions.resolve(name);
  if (owner !== undefined) return owner;

  const mend = "Name the file after its object, or set `object`.";
  const message = `there is no object \`${name}\` for this file. ${mend} ${didYouMean(name, definitions.nodes.keys())}`;
  // Missing seeds are soon noticed. Rules and permissions that apply to nothing are not.
  const { place } = named ?? node;
  return file.kind === "data" ? report.warn(place, message) : report.error(place, message);
}
