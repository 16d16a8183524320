import {
  both,
  type ColumnPath,
  type Condition,
  cell,
  type Json,
  type Link,
  members,
  operandIn,
  type Row,
  type Scalar,
  type Selection,
  termsOf,
  testFor,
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

async function without<T>(scan: Scan, rows: T[], leftOut: readonly T[]): Promise<T[]> {
  if (leftOut.length === 0) return rows;
  const known = new Set<T>();
  await scan.map(leftOut, (row) => known.add(row));
  return scan.filter(rows, (row) => !known.has(row));
}

/** The rows that pass, in their order. It takes one test at a time, so that it can pause however many there are. */
export async function matching<T extends Values>(
  scan: Scan,
  rows: T[],
  condition: Condition | undefined,
): Promise<T[]> {
  if (!condition || rows.length === 0) return rows;
  switch (condition.op) {
    case "and": {
      let kept = rows;
      for (const term of condition.terms) kept = await matching(scan, kept, term);
      return kept;
    }
    case "or": {
      let failed = rows;
      for (const term of condition.terms)
        failed = await without(scan, failed, await matching(scan, failed, term));
      return without(scan, rows, failed);
    }
    case "not":
      return without(scan, rows, await matching(scan, rows, condition.term));
    case "some": {
      const { link } = condition;
      const reached = await valuesIn(scan, await follow(scan, rows, link), link.to);
      return scan.filter(rows, (row) =>
        members(cell(row, link.from)).some((key) => reached.has(key)),
      );
    }
    default:
      // A value that follows the clock is read once.
      return scan.filter(rows, testFor({ ...condition }));
  }
}

/** For each row, its value at the path. */
export async function valuesAt(
  scan: Scan,
  rows: readonly Values[],
  path: ColumnPath,
): Promise<Json[]> {
  const [link, ...through] = path.through ?? [];
  if (!link) return scan.map(rows, (row) => operandIn(row, path));
  const targets = await follow(scan, rows, link);
  const values = await valuesAt(scan, targets, { ...path, through });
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
