import type { Storage } from "@plinth/types";
import { readFlag } from "../shapes/shape.ts";
import { isEmpty, type Node, toJson } from "../source/node.ts";

/**
 * A default or seed value, read in the light of its field: for a text field `007` is three
 * characters, and for a boolean `yes` is true.
 */
export function readLiteral(node: Node, { kind }: Storage): unknown {
  if (isEmpty(node)) return null;
  if (node.kind === "list" && kind === "list") {
    return node.items.map((item) => readLiteral(item, { kind: "text" }));
  }
  if (node.kind === "scalar" && kind === "text") return node.text;
  if (node.kind === "scalar" && kind === "boolean") return readFlag(node.text) ?? node.value;
  return toJson(node);
}
