import type {
  ColumnPath,
  Comparison,
  Condition,
  Json,
  Link,
  Row,
  Selection,
  Values,
} from "@plinth/types";
import { cell, type IndexedRows, members } from "../indexed-rows.ts";
import { compare } from "./compare.ts";
import { matchesPattern } from "./pattern.ts";

/** Finds a table's rows, as one reader sees them. */
export type View = (table: string) => IndexedRows;

type Test = (row: Values) => boolean;

const ACCEPTS: Record<Comparison, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function compileTest(view: View, condition: Condition | undefined): Test {
  if (!condition) return () => true;
  switch (condition.op) {
    case "and": {
      const tests = condition.terms.map((term) => compileTest(view, term));
      return (row) => tests.every((test) => test(row));
    }
    case "or": {
      const tests = condition.terms.map((term) => compileTest(view, term));
      return (row) => tests.some((test) => test(row));
    }
    case "not": {
      const test = compileTest(view, condition.term);
      return (row) => !test(row);
    }
    case "unset":
      return (row) => cell(row, condition.column) === null;
    case "in": {
      const wanted = new Set(condition.value);
      return (row) => members(cell(row, condition.column)).some((value) => wanted.has(value));
    }
    case "matches":
      return (row) => {
        const text = cell(row, condition.column);
        return typeof text === "string" && matchesPattern(text, condition.value);
      };
    case "some":
      return compileSome(view, condition.link);
    default:
      return (row) => {
        const value = cell(row, condition.column);
        return value !== null && ACCEPTS[condition.op](compare(value, condition.value));
      };
  }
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
