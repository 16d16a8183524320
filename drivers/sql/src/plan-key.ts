import type { AggregatePlan, ColumnPath, Condition, Json, Link, ReadPlan } from "@plinth/types";

/** What a plan of any kind may hold. */
export type AnyPlan = Pick<ReadPlan, "table"> & Partial<ReadPlan & AggregatePlan>;

/**
 * A plan, split into the part that decides its SQL and the values that are bound to it. Two plans
 * with one key share a statement, and have their values in the same order.
 */
export class PlanKey {
  readonly key: string;
  readonly values: Json[] = [];
  /** For each value, the part of the plan that holds it. */
  readonly holders: object[] = [];

  constructor(kind: string, plan: AnyPlan) {
    let key = `${kind} ${plan.table} ${plan.columns ?? ""} ${this.#condition(plan.where)}`;
    for (const term of plan.order ?? []) {
      key += ` ${term.descending ? "desc" : "asc"} ${this.#path(term)} ${term.as}`;
      if (term.score) key += ` score ${term.score.map((each) => this.#condition(each))}`;
      if (term.near) key += ` near ${this.#hold(term, term.near)}`;
    }
    for (const group of plan.groups ?? []) key += ` group ${this.#path(group)} ${group.as}`;
    for (const { func, of, as } of plan.measures ?? []) {
      key += ` ${func} ${of && this.#path(of)} ${as}`;
    }
    if (plan.skip) key += ` skip ${this.#hold(plan, plan.skip)}`;
    // The limit is in the SQL: SQLite prepares again for each bound one, and PostgreSQL plans worse.
    key += ` ${plan.limit} ${plan.per} ${plan.atMost} ${plan.lock} ${plan.skipsLocked}`;
    this.key = `${key} ${this.#condition(plan.having)}`;
  }

  #hold(holder: object, value: unknown): string {
    this.holders.push(holder);
    this.values.push(value as Json);
    return "?";
  }

  #condition(condition: Condition | undefined): string {
    if (!condition) return "()";
    switch (condition.op) {
      case "and":
      case "or":
        return `(${condition.op} ${condition.terms.map((term) => this.#condition(term))})`;
      case "not":
        return `(not ${this.#condition(condition.term)})`;
      case "unset":
        return `(unset ${condition.column})`;
      case "after":
        return `(after ${condition.columns} ${this.#hold(condition, condition.value)})`;
      case "some":
        return `(some ${this.#link(condition.link)})`;
      default:
        return `(${condition.op} ${condition.column} ${this.#hold(condition, condition.value)})`;
    }
  }

  #link({ from, table, to, where }: Link): string {
    return `[${from} ${table} ${to} ${this.#condition(where)}]`;
  }

  #path({ through, column }: ColumnPath): string {
    return through ? `${through.map((link) => this.#link(link))}${column}` : column;
  }
}
