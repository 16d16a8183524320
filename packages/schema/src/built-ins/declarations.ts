import { BUILT_INS, fullNameOf } from "@plinth/types";
import { LoadError, Report } from "../diagnostics.ts";
import type { MapNode } from "../source/node.ts";
import { parse } from "../source/parse.ts";
import { readText } from "../source/read-file.ts";
import { findPackage } from "./package-root.ts";

function read(path: string): MapNode {
  const report = new Report();
  const text = readText(findPackage(), path, report);
  const node = text === undefined ? undefined : parse(`plinth-runtime/${path}`, text, report);
  if (node?.kind !== "map") throw new LoadError(report.diagnostics());
  return node;
}

/** The files in `objects/`, parsed, by their objects' names. The build runs this module, and bundles its result. */
export const DECLARATIONS: ReadonlyMap<string, MapNode> = new Map(
  BUILT_INS.map((name) => [fullNameOf(name), read(`objects/${name}.object.yml`)]),
);
