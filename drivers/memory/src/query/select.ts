import {
  type ColumnPath,
  type Condition,
  cell,
  type Json,
  type Link,
  members,
  type Row,
  type Selection,
  type Test,
  testFor,
  type Values,
} from "@plinth/types";
import type { IndexedRows } from "../indexed-rows.ts";

/** Finds a table's rows, as one reader sees them. */
export type View = (table: string) => IndexedRows;

export function compileTest(view: View, condition: Condition | undefined): Test {
  return testFor(condition, (link) => compileSome(view, link));
}

/** Each related row is tested once, so a path that goes back and forth does not multiply work. */
function compileSome(view: View, link: Link): Test {
  const test = compileTest(view, link.where);
  const verdicts = new Map<Json, boolean>();
  const leadsToMatch = (key: Json): boolean => {
    const verdict = verdicts.get(key) ?? linked(view, link, key).some(test);
    verdicts.set(key, verdict);
    return verdict;
  };
  return (row) => members(cell(row, link.from)).some(leadsToMatch);
}

function linked(view: View, link: Link, key: Json): Row[] {
  return select(view, {
    table: link.table,
    where: { op: "in", column: link.to, value: members(key) },
  });
}

export function compilePath(view: View, path: ColumnPath): (row: Values) => Json {
  const [link, ...through] = path.through ?? [];
  if (!link) return (row) => cell(row, path.column);
  const test = compileTest(view, link.where);
  const rest = compilePath(view, { through, column: path.column });
  return (row) => {
    const target = linked(view, link, cell(row, link.from)).find(test);
    return target ? rest(target) : null;
  };
}

/** The fewest rows that an index can offer for the condition, if any index can. */
function candidates(rows: IndexedRows, condition: Condition | undefined): Row[] | undefined {
  if (condition?.op === "=") return rows.having(condition.column, [condition.value]);
  if (condition?.op === "in") return rows.having(condition.column, condition.value);
  if (condition?.op !== "and") return undefined;
  const offers = condition.terms.map((term) => candidates(rows, term));
  return offers.filter((offer) => offer !== undefined).sort((a, b) => a.length - b.length)[0];
}

export function select(view: View, { table, where }: Selection): Row[] {
  const rows = view(table);
  return (candidates(rows, where) ?? [...rows.all()]).filter(compileTest(view, where));
}
