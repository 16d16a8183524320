import { child, type Node, textOf, toJson } from "../source/node.ts";

function describeAll(nodes: readonly Node[], word: string): string {
  const parts = nodes.map(describeCondition);
  return parts.map((part) => (/ (and|or) /.test(part) ? `(${part})` : part)).join(` ${word} `);
}

/** A rule's condition on one line, in its author's words. */
export function describeCondition(node: Node): string {
  if (node.kind === "scalar") return node.text.trim();
  if (node.kind === "list") return describeAll(node.items, "and");

  const [inner, any] = [child(node, "expression") ?? child(node, "all_of"), child(node, "any_of")];
  if (inner) return describeCondition(inner);
  if (any?.kind === "list") return describeAll(any.items, "or");
  const other = child(node, "compare_to") ?? child(node, "value");
  const right = other && (textOf(other) ?? JSON.stringify(toJson(other)));
  const parts = [textOf(child(node, "field")), textOf(child(node, "operator")) ?? "=", right];
  return parts.filter(Boolean).join(" ");
}
