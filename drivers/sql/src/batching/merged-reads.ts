import {
  allOf,
  type Condition,
  deepCopy,
  type Reader,
  type ReadPlan,
  type Row,
  termsOf,
} from "@plinth/types";

/** A read of one record by its id, if it passes some conditions: a lookup's check, or the lock before an update. */
interface Probe {
  readonly id: string;
  /** The same for all probes that one statement can answer. */
  readonly key: string;
  readonly conditions: readonly Condition[];
}

function asProbe({ table, columns, where, lock, ...window }: ReadPlan): Probe | undefined {
  if (!columns.includes("id") || Object.values(window).some((each) => each !== undefined))
    return undefined;
  const terms = termsOf(where);
  const named = terms.find((term) => term.op === "=" && term.column === "id");
  if (named?.op !== "=") return undefined;
  const conditions = terms.filter((term) => term !== named);
  const key = `${table} ${lock} ${columns} ${JSON.stringify(conditions)}`;
  return { id: String(named.value), key, conditions };
}

/**
 * Answers the reads of all who share one transaction. Probes that differ only in their id share a statement.
 *
 * A lock cannot keep out those who are in the same transaction, so a row is given for update only once. Nor is
 * such a row waited for, since all would wait.
 */
export class MergedReads {
  readonly #reader: Reader;
  readonly #claimed = new Set<string>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** A plan that has to run in a transaction of its own gets no answer. */
  async answer(plans: readonly ReadPlan[]): Promise<(Row[] | undefined)[]> {
    const probes = plans.map(asProbe);
    const found = new Map<string, Row[]>();
    const answers: (Row[] | undefined)[] = [];
    for (const [at, plan] of plans.entries()) {
      const probe = probes[at];
      const isShared = (plan.lock ?? "keep") === "keep";
      if (!probe || plan.lock === "delete") {
        answers.push(isShared ? await this.#reader.read(plan) : undefined);
        continue;
      }
      if (!found.has(probe.key)) {
        const ids = probes.flatMap((other) => (other?.key === probe.key ? other.id : []));
        const where = allOf([{ op: "in", column: "id", value: ids }, ...probe.conditions]);
        found.set(probe.key, await this.#reader.read({ ...plan, where, skipsLocked: !isShared }));
      }
      const row = found.get(probe.key)?.find(({ id }) => id === probe.id);
      if (isShared) answers.push(row ? [deepCopy(row)] : []);
      else answers.push(row && this.#claim(plan.table, row.id) ? [row] : undefined);
    }
    return answers;
  }

  #claim(table: string, id: string): boolean {
    const key = `${table} ${id}`;
    return !this.#claimed.has(key) && Boolean(this.#claimed.add(key));
  }
}
