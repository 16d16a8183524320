import { divide, type Field, Refusal, type Summary, storeDecimal } from "@plinth/schema";
import {
  both,
  type Condition,
  cell,
  compare,
  type Json,
  type Reader,
  textsIn,
  type Values,
} from "@plinth/types";
import Big from "big.js";
import { pagesOf } from "../read/pages.ts";

export function summaryOf({ computed, name }: Field): Summary {
  if (computed?.kind !== "summary") throw new Error(`${name} is not a summary.`);
  return computed;
}

/** What a child adds to the summary of each parent that it points to. Null is nothing. */
export function contribution({ source, matches }: Summary, child: Values | undefined): Json {
  if (!child || !matches(child)) return null;
  return source ? cell(child, source.name) : true;
}

export function parentsOf({ relation }: Summary, child: Values | undefined): readonly string[] {
  return child ? textsIn(cell(child, relation.to.name)) : [];
}

/** The children of one parent. */
export function childrenOf({ relation: { to } }: Pick<Summary, "relation">, id: string): Condition {
  return to.storage.kind === "list"
    ? { op: "in", column: to.name, value: [id] }
    : { op: "=", column: to.name, value: id };
}

/** One parent's summary, in a form that takes a child in or out without looking at the others. */
export class Tally {
  readonly #field: Field;
  readonly #summary: Summary;
  #count = 0;
  /** Exact, also for floats, so that it never drifts from a recount. */
  #total = new Big(0);
  #extreme: Json = null;

  constructor(field: Field) {
    this.#field = field;
    this.#summary = summaryOf(field);
  }

  /** As a parent holds it. A parent that was typed into a file by hand holds none. */
  static read(field: Field, parent: Values): Tally | undefined {
    const tally = new Tally(field);
    const { func, tallyColumn } = tally.#summary;
    const stored = cell(parent, tallyColumn ?? field.name);
    if (func === "min" || func === "max") tally.#extreme = stored;
    else if (stored === null) return undefined;
    else {
      const [count, total = "0"] = String(stored).split(" ");
      [tally.#count, tally.#total] = [Number(count), new Big(total)];
    }
    return tally;
  }

  add(value: Json): void {
    if (value === null) return;
    const { func, tallyColumn } = this.#summary;
    this.#count++;
    if (tallyColumn) this.#total = this.#total.plus(Number(value));
    const sign = { min: -1, max: 1, count: 0, sum: 0, avg: 0 }[func];
    if (sign !== 0 && (this.#extreme === null || sign * compare(value, this.#extreme) > 0))
      this.#extreme = value;
  }

  /** False if the value was the least or greatest, so that only the other children can say what is now. */
  remove(value: Json): boolean {
    if (value === null) return true;
    this.#count--;
    if (this.#summary.tallyColumn) this.#total = this.#total.minus(Number(value));
    return value !== this.#extreme;
  }

  /** The parent's columns for it. */
  values(): Values | Refusal {
    const { func, tallyColumn } = this.#summary;
    const { name, storage } = this.#field;
    if (!tallyColumn) return { [name]: func === "count" ? this.#count : this.#extreme };
    const exact = func === "sum" ? this.#total : divide(this.#total, new Big(this.#count));
    // Like an aggregate of floats, which is good to 15 digits.
    const isOfFloats = storage.kind === "float" && this.#summary.source?.storage.kind === "float";
    const value = exact && storeDecimal(isOfFloats ? exact.prec(15) : exact, this.#field);
    return value instanceof Refusal
      ? value
      : { [name]: value, [tallyColumn]: `${this.#count} ${this.#total}` };
  }
}

/** Counts the children from nothing, of one parent or of all. */
export async function recount(
  reader: Reader,
  field: Field,
  only?: string,
): Promise<(parent: string) => Tally> {
  const summary = summaryOf(field);
  const { relation, source } = summary;
  const columns = [relation.to.name, ...(source ? [source.name] : [])];
  const where = both(only === undefined ? undefined : childrenOf(summary, only), summary.where);
  const tallies = new Map<string, Tally>();
  const tallyOf = (parent: string): Tally => tallies.get(parent) ?? new Tally(field);

  for await (const page of pagesOf(reader, relation.target.table.name, columns, where)) {
    for (const child of page) {
      for (const parent of parentsOf(summary, child)) {
        const tally = tallyOf(parent);
        tally.add(source ? cell(child, source.name) : true);
        tallies.set(parent, tally);
      }
    }
  }
  return tallyOf;
}
