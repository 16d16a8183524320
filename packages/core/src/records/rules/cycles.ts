import { type Field, type ObjectModel, Refusal } from "@plinth/schema";
import { cell, msg, type Row, textsIn } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { takeTurns } from "./take-turns.ts";

/* `acyclic: true`. Two writes to different records can close a cycle together, so all that add a link take turns. */

const CYCLE: Refusal = new Refusal("acyclic", msg`must not lead back to the record itself`);

/** Whether following the lookup from these records reaches `goal`. It takes one query for each level. */
async function leadsTo(
  session: Session,
  object: ObjectModel,
  { name }: Field,
  start: readonly string[],
  goal: string,
): Promise<boolean> {
  const seen = new Set(start);
  for (let level = start; level.length > 0 && !seen.has(goal); ) {
    await session.unit?.pace();
    const rows = await (await session.reader(object)).read({
      table: object.table.name,
      columns: [name],
      where: { op: "in", column: "id", value: level },
    });
    level = [...new Set(rows.flatMap((row) => textsIn(row[name])))].filter((id) => !seen.has(id));
    for (const id of level) seen.add(id);
  }
  return seen.has(goal);
}

export interface CycleOptions {
  readonly previous?: Row;
  /** Nothing points to the record yet, so it can only lead back by pointing to itself. */
  readonly isUnknown?: boolean;
  /** Its problems so far. A lookup that is refused already is not followed. */
  readonly problems?: readonly Problem[];
}

export async function checkCycles(
  session: Session,
  object: ObjectModel,
  row: Row,
  { previous, isUnknown, problems = [] }: CycleOptions,
): Promise<Problem[]> {
  const found: Problem[] = [];
  for (const field of object.acyclic) {
    const before = new Set(textsIn(previous && cell(previous, field.name)));
    const added = textsIn(cell(row, field.name)).filter((id) => !before.has(id));
    if (added.length === 0 || (isUnknown && !added.includes(row.id))) continue;
    if (problems.some((problem) => problem.field === field.name)) continue;
    await takeTurns(session, object, ["acyclic", field.name]);
    if (await leadsTo(session, object, field, added, row.id)) found.push(problemWith(field, CYCLE));
  }
  return found;
}
