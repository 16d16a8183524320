import type { Field, ObjectModel, Path, Relation, Scope } from "@plinth/schema";
import { cell, type Row, textsIn, type Values } from "@plinth/types";
import { Budget } from "../../kernel/budget.ts";
import type { Session } from "../../kernel/session.ts";
import { readForAnswer } from "../read/bounded.ts";

/** The scope of what reads nothing but the record's own stored values. */
export function ownScope(record: Values): Scope {
  return { record, now: "", user: undefined, follow: () => undefined };
}

/** The records that some paths lead to. Expressions see all records, whoever the caller is. */
class Related {
  readonly #session: Session;
  readonly #columns = new Map<ObjectModel, Set<string>>();
  readonly #loaded = new Map<ObjectModel, Map<string, Row>>();

  constructor(session: Session, paths: readonly Path[]) {
    this.#session = session;
    for (const { relations, field } of paths) {
      const target = relations.at(-1)?.target;
      if (target)
        this.#columns.set(target, (this.#columns.get(target) ?? new Set(["id"])).add(field.name));
    }
  }

  get({ target }: Relation, id: string): Row | undefined {
    return this.#loaded.get(target)?.get(id);
  }

  /** One query, however many records it starts from. */
  async step(from: readonly Values[], relation: Relation): Promise<Row[]> {
    const { target } = relation;
    const ids = [...new Set(from.flatMap((record) => textsIn(cell(record, relation.from.name))))];
    const loaded = this.#loaded.get(target) ?? new Map<string, Row>();
    this.#loaded.set(target, loaded);
    const missing = ids.filter((id) => !loaded.has(id));
    if (missing.length > 0) {
      const rows = await readForAnswer(this.#session, target, (reader, mostBytes) =>
        reader.read({
          table: target.table.name,
          columns: [...(this.#columns.get(target) ?? ["id"])],
          where: { op: "in", column: "id", value: missing },
          mostBytes,
        }),
      );
      for (const row of rows) loaded.set(row.id, row);
    }
    return ids.flatMap((id) => loaded.get(id) ?? []);
  }
}

/** Loads what the paths lead to from these records, so that evaluating needs no more reads. */
export async function loadScopes(
  session: Session,
  object: ObjectModel,
  records: readonly Values[],
  paths: readonly Path[],
): Promise<(record: Values) => Scope> {
  const related = new Related(session, paths);
  for (const { relations } of paths) {
    let reached = records;
    for (const relation of relations) reached = await related.step(reached, relation);
  }
  const now = session.clock.instant();
  const follow: Scope["follow"] = (relation, id) => related.get(relation, id);
  const { user } = session.access.standingOn(object);
  return (record) => ({ record, now, user, follow });
}

export function pathsOf(fields: readonly Field[]): Path[] {
  return fields.flatMap(({ computed }) => (computed?.kind === "formula" ? computed.paths : []));
}

/** Gives each record its live formulas. It must already hold the columns that they read. */
export async function fillLive(
  session: Session,
  object: ObjectModel,
  records: readonly Values[],
  fields: readonly Field[],
): Promise<void> {
  const scopeOf = await loadScopes(session, object, records, pathsOf(fields));
  // A formula can make much of little, so its results are measured while they are made.
  const budget = session.answerBudget && new Budget(session.limits);
  for (const record of records) {
    const scope = scopeOf(record);
    for (const { name, computed } of fields) {
      if (computed?.kind === "formula") record[name] = computed.valueOrNull(scope);
      budget?.answer(record[name]);
    }
  }
}
