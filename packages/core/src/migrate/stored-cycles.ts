import type { Field, ObjectModel } from "@plinth/schema";
import { type Reader, textsIn } from "@plinth/types";
import { pagesOf } from "../records/read/pages.ts";

/** Takes away the records that no link leads to, until only those are left that some cycle leads to. */
function reachedByCycles(links: ReadonlyMap<string, readonly string[]>): Set<string> {
  const incoming = new Map<string, number>();
  for (const id of [...links.values()].flat()) incoming.set(id, (incoming.get(id) ?? 0) + 1);
  // The list grows while it is walked.
  const free = [...links.keys()].filter((id) => !incoming.has(id));
  for (const id of free) {
    for (const target of links.get(id) ?? []) {
      incoming.set(target, (incoming.get(target) ?? 0) - 1);
      if (incoming.get(target) === 0) free.push(target);
    }
  }
  return new Set([...incoming].flatMap(([id, count]) => (count > 0 ? id : [])));
}

/** The stored records whose lookup goes on into a cycle, and that lie on or behind one themselves. */
export async function findCycles(
  object: ObjectModel,
  { name }: Field,
  reader: Reader,
): Promise<string[]> {
  const links = new Map<string, readonly string[]>();
  for await (const page of pagesOf(reader, object.table.name, [name]))
    for (const row of page) links.set(row.id, textsIn(row[name]));
  const reached = reachedByCycles(links);
  return [...reached].filter((id) => links.get(id)?.length).sort();
}
