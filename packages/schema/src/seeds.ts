import { posix } from "node:path";
import { diagnose, type Report } from "./diagnostics.ts";
import type { ObjectModel, Seed } from "./model.ts";
import { readLiteral } from "./objects/literal.ts";
import { block } from "./shapes/block.ts";
import { listOf, text, unread } from "./shapes/shape.ts";
import { child, isEmpty, type MapNode, type Node, textOf, toJson } from "./source/node.ts";
import { startOf } from "./source/read-file.ts";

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

/**
 * Numbers the rows that have no id. Each file counts for itself, so that a new file moves nothing,
 * and the object's own file goes unnamed, so that it can be renamed with the object.
 */
function positionsIn(
  file: Node,
  isOwnName: (stem: string) => boolean,
  report: Report,
): { row: Node; position: string }[] {
  const stem = posix.basename(file.place.file).replace(/\.data\.\w+$/i, "");
  let count = 0;
  return rowsOf(file, report).map((row) => {
    if (idOf(row) === undefined) count++;
    return { row, position: `${isOwnName(stem) ? "" : stem}#${count}` };
  });
}

function idOf(row: Node): string | undefined {
  return textOf(child(row, "id") ?? child(row, "_id"));
}

/** Reads an object's seed files. Keys go by the table, which stays when the object is renamed. */
export function compileSeeds(
  object: ObjectModel,
  files: readonly Node[],
  isOwnName: (stem: string) => boolean,
  report: Report,
): Seed[] {
  if (object.builtIn || object.scope === "project") {
    const reason = object.builtIn
      ? "accounts are made by signing up, or with `plinth user create`"
      : "these records would belong to no project; only objects with `scope: global` take seeds";
    for (const { place } of files) report.notApplied(startOf(place.file), "this file", reason);
    return [];
  }
  const seeds = new Map<string, Seed>();
  for (const { row, position } of files.flatMap((file) => positionsIn(file, isOwnName, report))) {
    if (row.kind !== "map") {
      report.warn(
        row.place,
        "this seed is skipped: a record is a map of fields, as in `- name: Ada`",
      );
      continue;
    }
    const id = idOf(row);
    const key =
      id === undefined ? `${object.table.name}:${position}` : `${object.table.name}/${id}`;
    if (seeds.has(key)) {
      const twin =
        id === undefined
          ? "its position, in another file of this name; give it an id"
          : `the id \`${id}\``;
      report.warn(row.place, `this seed is skipped: an earlier one has ${twin}`);
      continue;
    }
    const warn: Seed["warn"] = (message, field = "") =>
      diagnose("warning", row.entries.get(field)?.place ?? row.place, message);
    seeds.set(key, { object, key, id, data: dataOf(object, row), warn });
  }
  return [...seeds.values()];
}
