import {
  invalid,
  naturalKey,
  type ObjectModel,
  orderColumnOf,
  type Path,
  partsAt,
  resolvePath,
} from "@plinth/schema";
import {
  type ColumnPath,
  isPlainObject,
  type Json,
  msg,
  type Order,
  operandIn,
  quote,
  type Row,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readNames, readParameters } from "./parameters.ts";

export interface SortTerm {
  readonly name: string;
  readonly descending: boolean;
}

export interface SortKey extends SortTerm {
  readonly path: Path;
  readonly order: Order;
}

const MOST_SORT_TERMS = 16;

function isDirection(word: unknown): word is string {
  return typeof word === "string" && /^(asc|desc)$/i.test(word);
}

function term(name: unknown, direction: unknown = "asc"): SortTerm {
  if (typeof name !== "string" || !isDirection(direction)) {
    throw invalid(
      "sort",
      msg`A sort is a list of [field, "asc" or "desc"], or text such as "-due,name".`,
    );
  }
  return { name, descending: direction.toLowerCase() === "desc" };
}

function readSortTerm(item: unknown): SortTerm {
  if (typeof item === "string")
    return term(item.replace(/^[-+]/, ""), item.startsWith("-") ? "desc" : "asc");
  if (Array.isArray(item) && item.length <= 2) return term(item[0], item[1]);
  if (!isPlainObject(item)) return term(undefined);
  const { field, order } = readParameters(item, ["field", "order"], "sort");
  return term(field, order);
}

export function readSort(sort: unknown): SortTerm[] {
  if (sort === undefined) return [];
  const items: unknown[] = Array.isArray(sort)
    ? sort
    : typeof sort === "string"
      ? readNames("sort", sort)
      : [sort];
  if (items.length > MOST_SORT_TERMS)
    throw invalid("sort", msg`A sort has at most ${MOST_SORT_TERMS} fields.`);
  const terms = Array.from(items, readSortTerm);
  const twice = terms.find(
    ({ name }, at) => terms.findIndex((other) => other.name === name) !== at,
  );
  if (twice) throw invalid("sort", msg`${quote(twice.name)} is given twice. Keep one.`);
  return terms;
}

/** The columns to sort a path by, in turn. */
export function columnsToSortBy(session: Session, path: Path, parameter: string): ColumnPath[] {
  const parts = partsAt(session, path, parameter);
  if (!path.field.sortsNaturally) return parts;
  return parts.map((part) => ({ ...part, column: orderColumnOf(part.column) }));
}

/** The order is total: it always ends in `id`. */
export function planSort(session: Session, object: ObjectModel, sort: unknown): SortKey[] {
  const keys: SortKey[] = [];
  for (const { name, descending } of [...readSort(sort), { name: "id", descending: false }]) {
    const path = resolvePath(session, object, name, "sort");
    for (const { through, column, inside } of columnsToSortBy(session, path, "sort"))
      keys.push({ name, descending, path, order: { through, column, inside, descending } });
  }
  const last = keys.findIndex(({ order }) => order.column === "id" && !order.through);
  return keys.slice(0, last + 1);
}

/** The value that a record is sorted by, worked out from the field as the record shows it. */
export function sortedValueOf(record: Row, { path: { field }, order: { inside } }: SortKey): Json {
  const value = operandIn(record, { column: field.name, inside });
  return field.sortsNaturally && typeof value === "string" ? naturalKey(value) : value;
}
