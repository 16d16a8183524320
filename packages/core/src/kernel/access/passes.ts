import type { ObjectModel } from "@plinth/schema";
import {
  both,
  type Condition,
  cell,
  type Link,
  not,
  type Row,
  testFor,
  testsIn,
  textsIn,
} from "@plinth/types";
import type { Session } from "../session.ts";
import { isOtherThan, isOwnChild, type Past, pastOf, wasMeant } from "./past.ts";

/** No record has this id, since none starts with a space. */
const TAKEN_ID = " taken";

async function leadsToRecord(
  session: Session,
  object: ObjectModel,
  row: Row,
  link: Link,
): Promise<boolean> {
  const keys = textsIn(cell(row, link.from));
  if (keys.length === 0) return false;
  const past = pastOf(row);
  const meant = past && (link.to === "id" ? wasMeant(past, keys) : isOwnChild(object, row, link));
  const found = await (await session.reader(object)).read({
    table: link.table,
    columns: ["id"],
    where: both({ op: "in", column: link.to, value: keys }, both(link.where, meant)),
    limit: 1,
  });
  return found.length > 0;
}

/** A grant may compare an id without following it, as `team: $current_user.team` does. */
async function withoutTakenIds(
  session: Session,
  object: ObjectModel,
  row: Row,
  past: Past,
  tests: readonly Condition[],
): Promise<Row> {
  const values = { ...row };
  for (const column of new Set(tests.flatMap((test) => ("column" in test ? test.column : [])))) {
    const target = column === "id" ? object : object.relations.get(column)?.target;
    const ids = textsIn(cell(row, column));
    // Nobody chooses the id of a built-in record.
    if (!target || target.builtIn || ids.length === 0) continue;
    const isStranger = column === "id" ? isOtherThan(row) : not(wasMeant(past, ids));
    const strangers = await (await session.reader(target)).read({
      table: target.table.name,
      columns: ["id"],
      where: both({ op: "in", column: "id", value: ids }, isStranger),
    });
    const taken = new Set(strangers.map(({ id }) => id));
    const left = ids.map((id) => (taken.has(id) ? TAKEN_ID : id));
    values[column] = Array.isArray(row[column]) ? left : (left[0] ?? null);
  }
  return values;
}

/** Whether a condition holds on a row that is at hand. The store is asked only about the other records that it leads to. */
export async function passes(
  session: Session,
  object: ObjectModel,
  row: Row,
  condition: Condition | undefined,
): Promise<boolean> {
  if (!condition) return true;
  const tests = testsIn(condition);
  const leading = new Set<Link>();
  for (const test of tests) {
    if (test.op === "some" && (await leadsToRecord(session, object, row, test.link)))
      leading.add(test.link);
  }
  const past = pastOf(row);
  const values = past ? await withoutTakenIds(session, object, row, past, tests) : row;
  return testFor(condition, (link) => () => leading.has(link))(values);
}
