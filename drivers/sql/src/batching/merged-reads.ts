import { allOf, type Condition, type Reader, type ReadPlan, type Row } from "@plinth/types";

/** A read that asks whether one record exists and passes some conditions, as a lookup's check does. */
interface Probe {
  readonly id: string;
  /** The same for all probes that one statement can answer. */
  readonly key: string;
  readonly conditions: readonly Condition[];
}

function termsOf(where: Condition | undefined): readonly Condition[] {
  if (!where) return [];
  return where.op === "and" ? where.terms.flatMap(termsOf) : [where];
}

function asProbe({ table, columns, where, lock, ...window }: ReadPlan): Probe | undefined {
  if (columns.join() !== "id" || Object.values(window).some((each) => each !== undefined))
    return undefined;
  const terms = termsOf(where);
  const named = terms.find((term) => term.op === "=" && term.column === "id");
  if (named?.op !== "=") return undefined;
  const conditions = terms.filter((term) => term !== named);
  return { id: String(named.value), key: JSON.stringify([table, lock, conditions]), conditions };
}

/** Answers each plan. Probes that differ only in their id share a statement. */
export async function readMerged(reader: Reader, plans: readonly ReadPlan[]): Promise<Row[][]> {
  const probes = plans.map(asProbe);
  const found = new Map<string, Row[]>();
  const answers: Row[][] = [];
  for (const [at, plan] of plans.entries()) {
    const probe = probes[at];
    if (probe && !found.has(probe.key)) {
      const ids = probes.flatMap((other) => (other?.key === probe.key ? other.id : []));
      const where = allOf([{ op: "in", column: "id", value: ids }, ...probe.conditions]);
      found.set(probe.key, await reader.read({ ...plan, where }));
    }
    if (!probe) answers.push(await reader.read(plan));
    else
      answers.push(
        found.get(probe.key)?.some(({ id }) => id === probe.id) ? [{ id: probe.id }] : [],
      );
  }
  return answers;
}
