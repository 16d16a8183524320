import { isPlainObject, type Json } from "@plinth/types";

/** Where something was written. A value given in code has no `text`. */
export interface Place {
  readonly file: string;
  readonly text?: string;
  readonly offset?: number;
}

export interface ScalarNode {
  readonly kind: "scalar";
  readonly place: Place;
  readonly value: string | number | boolean | null;
  /** As it was typed: `007` and `1.10` keep their zeros. */
  readonly text: string;
  /** A rule's validator, in an object that is given in code. */
  readonly code?: unknown;
}

export interface ListNode {
  readonly kind: "list";
  readonly place: Place;
  readonly items: readonly Node[];
}

export interface Entry {
  /** Of the key. */
  readonly place: Place;
  readonly node: Node;
}

export interface MapNode {
  readonly kind: "map";
  readonly place: Place;
  readonly entries: ReadonlyMap<string, Entry>;
}

/** A YAML or JSON value that knows its place. Anchors and merge keys are already resolved. */
export type Node = ScalarNode | ListNode | MapNode;

export function isEmpty(node: Node): boolean {
  return node.kind === "scalar" && node.value === null;
}

export function child(node: Node | undefined, key: string): Node | undefined {
  const found = node?.kind === "map" ? node.entries.get(key)?.node : undefined;
  return found && !isEmpty(found) ? found : undefined;
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.kind === "scalar" ? node.text : undefined;
}

export function toJson(node: Node): Json {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "list") return node.items.map(toJson);
  return Object.fromEntries([...node.entries].map(([key, entry]) => [key, toJson(entry.node)]));
}

export function isSame(left: Node, right: Node): boolean {
  return JSON.stringify(toJson(left)) === JSON.stringify(toJson(right));
}

export function without(node: MapNode, keys: readonly string[]): MapNode {
  return { ...node, entries: new Map([...node.entries].filter(([key]) => !keys.includes(key))) };
}

/** The same tree with each scalar replaced. */
export function mapScalars(node: Node, replace: (scalar: ScalarNode) => Node): Node {
  if (node.kind === "scalar") return replace(node);
  if (node.kind === "list") {
    return { ...node, items: node.items.map((item) => mapScalars(item, replace)) };
  }
  const entries = new Map<string, Entry>();
  for (const [key, entry] of node.entries) {
    entries.set(key, { ...entry, node: mapScalars(entry.node, replace) });
  }
  return { ...node, entries };
}

/** Whether every item has a name, as rules do. */
function isNamedList(node: Node): node is ListNode {
  return node.kind === "list" && node.items.every((item) => child(item, "name"));
}

/** Maps merge key by key, and lists of named items by name. Anything else replaces what `base` has. */
export function merge(base: Node, over: Node): Node {
  if (isEmpty(over) && base.kind === "map") return base;
  if (isNamedList(base) && isNamedList(over)) {
    const replaced = over.items.map((item) => textOf(child(item, "name")));
    return {
      ...base,
      items: [
        ...base.items.filter((item) => !replaced.includes(textOf(child(item, "name")))),
        ...over.items,
      ],
    };
  }
  if (base.kind !== "map" || over.kind !== "map") return over;
  const entries = new Map(base.entries);
  for (const [key, entry] of over.entries) {
    const before = entries.get(key);
    const isMerged = before && (before.node.kind === "map" || isNamedList(before.node));
    entries.set(key, isMerged ? { ...before, node: merge(before.node, entry.node) } : entry);
  }
  return { ...base, entries };
}

/** A node for a value given in code. `path` names it in diagnostics. */
export function fromValue(value: unknown, path: string, refuse: (place: Place) => void): Node {
  const place = { file: path };
  if (Array.isArray(value)) {
    const items = value.map((item, at) => fromValue(item, `${path}[${at}]`, refuse));
    return { kind: "list", place, items };
  }
  if (isPlainObject(value)) {
    const entries = new Map<string, Entry>();
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) continue;
      const node = fromValue(item, `${path}.${key}`, refuse);
      entries.set(key, { place: node.place, node });
    }
    return { kind: "map", place, entries };
  }
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    return { kind: "scalar", place, value, text: String(value) };
  }
  if (typeof value === "function" && path.endsWith(".validator")) {
    return { kind: "scalar", place, value: value.name, text: value.name, code: value };
  }
  if (value !== null) refuse(place);
  return { kind: "scalar", place, value: null, text: "" };
}
