import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { both, type Json, type Reader, type Row } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { InvalidRecordError, nested, type Problem, problemWith } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import { saveRow } from "../write/rows.ts";
import { recordKey, type Write } from "../write/write.ts";
import { derive } from "./derive.ts";
import { childrenOf, contribution, parentsOf, recount, summaryOf, Tally } from "./tally.ts";

interface Adjustment {
  readonly field: Field;
  readonly removed: Json;
  readonly added: Json;
}

interface Parent {
  readonly object: ObjectModel;
  readonly id: string;
  readonly adjustments: Adjustment[];
}

/** In one fixed order, so that two children that swap parents do not deadlock. */
function affectedParents({ object, before, after }: Change): Parent[] {
  const parents = new Map<string, Parent>();
  for (const field of object.rollups) {
    const summary = summaryOf(field);
    const [from, to] = [new Set(parentsOf(summary, before)), new Set(parentsOf(summary, after))];
    for (const id of new Set([...from, ...to])) {
      const removed = from.has(id) ? contribution(summary, before) : null;
      const added = to.has(id) ? contribution(summary, after) : null;
      if (removed === added) continue;
      const key = recordKey(summary.owner, id);
      const parent = parents.get(key) ?? { object: summary.owner, id, adjustments: [] };
      parent.adjustments.push({ field, removed, added });
      parents.set(key, parent);
    }
  }
  return [...parents].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, parent]) => parent);
}

async function findExtreme(reader: Reader, field: Field, id: string): Promise<Tally> {
  const summary = summaryOf(field);
  const [group] = await reader.aggregate({
    table: summary.relation.target.table.name,
    where: both(childrenOf(summary, id), summary.where),
    groups: [],
    measures: [{ func: summary.func, of: { column: summary.source?.name ?? "id" }, as: "extreme" }],
  });
  const tally = new Tally(field);
  tally.add(group?.extreme ?? null);
  return tally;
}

async function adjust(
  reader: Reader,
  parent: Row,
  { field, removed, added }: Adjustment,
): Promise<Tally> {
  const tally = Tally.read(field, parent);
  if (!tally) return (await recount(reader, field, parent.id))(parent.id);
  if (!tally.remove(removed)) return findExtreme(reader, field, parent.id);
  tally.add(added);
  return tally;
}

/** Puts a summary's columns into a row, or says why its value does not fit. */
export function applyTally(row: Row, field: Field, tally: Tally): Problem[] {
  const values = tally.values();
  if (values instanceof Refusal) return [problemWith(field, values)];
  Object.assign(row, values);
  return [];
}

/** The parent is locked first, so concurrent writes to its children take turns here. */
async function updateParent(
  write: Write,
  { object, id, adjustments }: Parent,
): Promise<Change | undefined> {
  const before = await readRow(write.session, object, id, "update");
  if (!before) return undefined;
  const transaction = await write.session.transaction(object);
  const after = { ...before };
  const problems: Problem[] = [];
  for (const adjustment of adjustments) {
    problems.push(
      ...applyTally(after, adjustment.field, await adjust(transaction, before, adjustment)),
    );
  }
  problems.push(...derive(object, after, before));
  if (problems.length > 0) throw new InvalidRecordError(nested(object.name, problems));

  await saveRow(write, { object, before, after });
  write.checkLater(object, id, before);
  return { object, before, after };
}

/** Brings every summary up to date with these changes, and then the summaries of those. */
export async function rollUp(write: Write, changes: readonly Change[]): Promise<void> {
  // The queue grows while it is walked. It ends because no summary may depend on itself.
  const queue = [...changes];
  for (const change of queue) {
    for (const parent of affectedParents(change)) {
      const next = await updateParent(write, parent);
      if (next) queue.push(next);
    }
  }
}
