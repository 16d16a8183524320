import { createHash } from "node:crypto";
import type { AggregatePlan, Json, ReadPlan } from "@plinth/types";

/** What a plan of any kind may hold. */
export type AnyPlan = Pick<ReadPlan, "table"> & Partial<ReadPlan & AggregatePlan>;

const SHORT_LIST = 3;

/** A list that cannot change, as that of a whole record's columns, is described once, and briefly. */
const frozenLists = new WeakMap<readonly unknown[], string>();

/**
 * A plan, split into the part that decides its SQL and the values that are bound to it. Two plans with
 * one key share a statement, and have their values in the same order.
 *
 * Every member of every part goes into the key, unless it is named here as a value. So a member that
 * plans gain later can cost a statement too many, but can never be given another query's SQL.
 */
export class PlanKey {
  readonly key: string;
  readonly values: Json[] = [];
  /** For each value, the part of the plan that holds it. */
  readonly holders: object[] = [];

  constructor(kind: string, plan: AnyPlan) {
    this.key = kind + this.#describe(plan);
  }

  #describe(part: unknown): string {
    // The length keeps a text from passing for structure.
    if (typeof part === "string") return `${part.length}:${part}`;
    if (typeof part !== "object" || part === null) return `${part};`;
    if (Array.isArray(part)) return frozenLists.get(part) ?? this.#list(part);
    let key = "(";
    for (const name in part) key += this.#member(part, name);
    return `${key})`;
  }

  #list(list: readonly unknown[]): string {
    const valuesBefore = this.values.length;
    let key = "(";
    for (const item of list) key += this.#describe(item);
    key += ")";
    if (list.length <= SHORT_LIST || this.values.length > valuesBefore) return key;
    if (!Object.isFrozen(list)) return key;
    const digest = `#${createHash("sha256").update(key).digest("base64")}`;
    frozenLists.set(list, digest);
    return digest;
  }

  #member(holder: object, name: string): string {
    const member = (holder as Record<string, unknown>)[name];
    // This one bounds the reading of rows, and is no part of the statement.
    if (member === undefined || name === "mostBytes") return "";
    // Keys hold themselves, since they may stand beside a value. Only their number shapes the SQL.
    if (name === "keys" && Array.isArray(member))
      return `keys${this.#bind(member, member)}${member.length};`;
    // A limit is not bound: SQLite would prepare again for each one, and PostgreSQL would plan worse.
    const isBound =
      name === "value" || name === "near" || name === "point" || (name === "skip" && member !== 0);
    return isBound ? name + this.#bind(holder, member) : `${name}=${this.#describe(member)}`;
  }

  #bind(holder: object, value: unknown): string {
    this.holders.push(holder);
    this.values.push(value as Json);
    return "?";
  }
}
