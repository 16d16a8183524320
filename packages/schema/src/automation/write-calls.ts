import type { Json } from "@plinth/types";
import { quantifierIn } from "../filters/quantifiers.ts";
import { readTrustedFilter } from "../filters/written.ts";
import { attempt } from "../mistake.ts";
import type { ObjectModel } from "../model.ts";
import type { Reading } from "../shapes/shape.ts";
import { type Entry, type Node, textOf, toJson } from "../source/node.ts";
import type { Fill } from "./automation.ts";
import { checkWritable, hasPlaceholders, readData } from "./data-steps.ts";
import { fillEach, type StepValues } from "./step-values.ts";

/* A `call` of a write, such as `logs.deleteMany`. Its records and its filter are held to the rules of the other steps. */

interface Write {
  readonly object: ObjectModel;
  readonly verb: string;
}

const WRITE = /^([^.]+)\.(create|createMany|update|upsert|delete|updateMany|deleteMany|restore)$/;

/** The keys under this operator are those of a circle, and no fields. */
function isNear(operator = ""): boolean {
  return /^\$?near$/i.test(operator);
}

/** `{owner: "{{who}}"}` becomes `{owner: {$eq: "{{who}}"}}`, so that an object in `who` cannot bring its own operator. */
function withExactValues(node: Node): Node {
  if (node.kind === "scalar") return node;
  if (node.kind === "list")
    return isNear(textOf(node.items[1]))
      ? node
      : { ...node, items: node.items.map(withExactValues) };
  const entries = [...node.entries].map(([key, entry]): [string, Entry] => {
    const isBare = !key.startsWith("$") && entry.node.kind === "scalar";
    const exact: Node = { kind: "map", place: entry.place, entries: new Map([["$eq", entry]]) };
    const inner = key.startsWith("$") && isNear(key) ? entry.node : withExactValues(entry.node);
    return [key, { ...entry, node: isBare && hasPlaceholders(entry.node) ? exact : inner }];
  });
  return { ...node, entries: new Map(entries) };
}

/** The conditions that can be checked before a run. One with a placeholder still names its field. */
function knownConditions(filter: Node): Json[] {
  if (!hasPlaceholders(filter)) return [toJson(filter)];
  if (filter.kind !== "map") return [];
  return [...filter.entries].flatMap(([key, { node }]): Json[] => {
    if (!hasPlaceholders(node)) return [{ [key]: toJson(node) }];
    if (key.startsWith("$"))
      return (node.kind === "list" ? node.items : [node]).flatMap(knownConditions);
    const isQuantified = node.kind === "map" && [...node.entries.keys()].some(quantifierIn);
    return isQuantified ? [] : [{ [key]: { $null: true } }];
  });
}

function readFilters(values: StepValues, object: ObjectModel, node: Node): Fill {
  const { report, linker } = values.context;
  for (const condition of knownConditions(node))
    attempt(report, node.place, () => readTrustedFilter(condition, object, linker));
  return values.fill(withExactValues(node));
}

/** The object that a call writes, and how, if its name is that of a write. */
export function writeNamed(name: string, { context }: StepValues): Write | undefined {
  const [, objectName = "", verb] = WRITE.exec(name) ?? [];
  const object = context.linker.find(objectName)?.object;
  return object && verb ? { object, verb } : undefined;
}

export function readWriteInput(
  { object, verb }: Write,
  input: Node,
  values: StepValues,
  reading: Reading,
): Fill {
  checkWritable(values, object, input.place);
  const operation = verb.startsWith("create") ? "create" : "update";
  const record = (node: Node): Fill =>
    (node.kind === "map" && readData(values, { object, operation }, node, reading)) ||
    values.fill(node);
  if (verb === "create") return record(input);
  if (input.kind === "list") {
    const records = input.items.map(record);
    return (given) => records.map((fill) => fill(given));
  }
  if (input.kind !== "map") return values.fill(input);
  return fillEach(
    [...input.entries].map(([key, { node }]) => {
      if (key === "data") return [key, record(node)];
      return [key, key === "filters" ? readFilters(values, object, node) : values.fill(node)];
    }),
  );
}
