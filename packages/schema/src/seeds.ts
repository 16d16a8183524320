import { diagnose, type Report } from "./diagnostics.ts";
import type { ObjectModel, Seed } from "./model.ts";
import { readLiteral } from "./objects/literal.ts";
import { block } from "./shapes/block.ts";
import { listOf, text, unread } from "./shapes/shape.ts";
import { child, isEmpty, type MapNode, type Node, textOf, toJson } from "./source/node.ts";

const seedBlock = block({ object: text, records: listOf(unread) });

function rowsOf(node: Node, report: Report): readonly Node[] {
  if (node.kind === "list") return node.items;
  if (isEmpty(node)) return [];
  if (node.kind === "map" && node.entries.has("records")) {
    return seedBlock(node, { report, key: "the seed file" })?.records ?? [];
  }
  report.error(
    node.place,
    "a seed file holds a list of records, each starting with `- `, or {object, records}",
  );
  return [];
}

function dataOf(object: ObjectModel, row: MapNode): Record<string, unknown> {
  const entries = [...row.entries].filter(
    ([key]) => !key.startsWith("x-") || object.fields.has(key),
  );
  return Object.fromEntries(
    entries.map(([key, { node }]) => {
      const field = object.fields.get(key === "_id" ? "id" : key);
      return [key, field ? readLiteral(node, field.storage) : toJson(node)];
    }),
  );
}

/** Reads an object's seed files. Rows without an id are numbered through all of them. */
export function compileSeeds(object: ObjectModel, files: readonly Node[], report: Report): Seed[] {
  const seeds = new Map<string, Seed>();
  for (const [at, row] of files.flatMap((file) => rowsOf(file, report)).entries()) {
    if (row.kind !== "map") {
      report.warn(
        row.place,
        "this seed is skipped: a record is a map of fields, as in `- name: Ada`",
      );
      continue;
    }
    const id = textOf(child(row, "id") ?? child(row, "_id"));
    const key = id === undefined ? `${object.name}#${at + 1}` : `${object.name}/${id}`;
    if (seeds.has(key)) {
      report.warn(row.place, `this seed is skipped: an earlier one has the id \`${id}\``);
      continue;
    }
    const warn: Seed["warn"] = (message, field = "") =>
      diagnose("warning", row.entries.get(field)?.place ?? row.place, message);
    seeds.set(key, { object, key, id, data: dataOf(object, row), warn });
  }
  return [...seeds.values()];
}
