import {
  both,
  type ColumnPath,
  type Condition,
  cell,
  type Json,
  type Link,
  members,
  type Row,
  type Scalar,
  type Selection,
  type Test,
  termsOf,
  testFor,
  testsIn,
  type Values,
} from "@plinth/types";
import type { Rows } from "../snapshot.ts";
import type { Scan } from "./scan.ts";

async function valuesIn(scan: Scan, rows: readonly Values[], column: string): Promise<Set<Scalar>> {
  const values = new Set<Scalar>();
  await scan.map(rows, (row) => {
    for (const value of members(cell(row, column))) values.add(value);
  });
  return values;
}

/** A link is followed for all rows at once, so a path that goes back and forth does not multiply work. */
async function follow(scan: Scan, rows: readonly Values[], link: Link): Promise<Row[]> {
  const keys = [...(await valuesIn(scan, rows, link.from))];
  if (keys.length === 0) return [];
  const where = both({ op: "in", column: link.to, value: keys }, link.where);
  return select(scan, { table: link.table, where });
}

/** The condition as a test, which holds for these rows only. */
export async function testOn(
  scan: Scan,
  rows: readonly Values[],
  condition: Condition,
): Promise<Test> {
  const reached = new Map<Link, Set<Scalar>>();
  for (const test of testsIn(condition)) {
    if (test.op !== "some") continue;
    const { link } = test;
    reached.set(link, await valuesIn(scan, await follow(scan, rows, link), link.to));
  }
  return testFor(
    condition,
    (link) => (row) => members(cell(row, link.from)).some((key) => reached.get(link)?.has(key)),
  );
}

export async function matching<T extends Values>(
  scan: Scan,
  rows: T[],
  condition: Condition | undefined,
): Promise<T[]> {
  let kept = rows;
  for (const term of termsOf(condition))
    kept = await scan.filter(kept, await testOn(scan, kept, term));
  return kept;
}

/** For each row, its value at the path. */
export async function valuesAt(
  scan: Scan,
  rows: readonly Values[],
  path: ColumnPath,
): Promise<Json[]> {
  const [link, ...through] = path.through ?? [];
  if (!link) return scan.map(rows, (row) => cell(row, path.column));
  const targets = await follow(scan, rows, link);
  const values = await valuesAt(scan, targets, { through, column: path.column });
  const byKey = new Map<Json, Json | undefined>();
  await scan.map(targets, (target, at) => byKey.set(cell(target, link.to), values[at]));
  return scan.map(rows, (row) => byKey.get(cell(row, link.from)) ?? null);
}

/** Looking up more values than this in an index would be one long step. */
const MOST_LOOKED_UP = 20_000;

/** The fewest rows that an index can offer for the condition, if any index can. */
function candidates(rows: Rows, where: Condition | undefined): Row[] | undefined {
  const terms = termsOf(where);
  const byId = terms.find((term) => term.op === "=" && term.column === "id");
  const offers = (byId ? [byId] : terms).map((term) => {
    if (term.op === "=") return rows.having(term.column, [term.value]);
    const isList = term.op === "in" && term.value.length <= MOST_LOOKED_UP;
    return isList ? rows.having(term.column, term.value) : undefined;
  });
  return offers.filter((offer) => offer !== undefined).sort((a, b) => a.length - b.length)[0];
}

export function select(scan: Scan, { table, where }: Selection): Promise<Row[]> {
  const rows = scan.rowsOf(table);
  return matching(scan, candidates(rows, where) ?? [...rows.all()], where);
}
