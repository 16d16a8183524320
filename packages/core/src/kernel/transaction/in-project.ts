import {
  type AggregatePlan,
  both,
  type ColumnPath,
  type Condition,
  countEmbedded,
  type JsonMember,
  type JsonPlan,
  type Link,
  NEVER,
  PROJECT_COLUMN,
  type Reader,
  type ReadPlan,
  type Revocable,
  type Row,
  type Selection,
  type Transaction,
  type Values,
} from "@plinth/types";
import { projectNeeded } from "../access/refusals.ts";

/*
 * All that keeps projects apart. With tenancy, every plan and write passes through here on its way
 * to a driver, so no stage before it has to remember the project.
 */

export interface ProjectView {
  /** With none, a table that is per project cannot be read or written, and no link leads into one. */
  readonly project: string | undefined;
  isPerProject(table: string): boolean;
}

/** A reader that sees one project's rows. This is the multi-tenant isolation. */
export class ProjectReader implements Reader {
  readonly #reader: Reader;
  readonly #view: ProjectView;

  constructor(reader: Reader, view: ProjectView) {
    this.#reader = reader;
    this.#view = view;
  }

  async read(plan: ReadPlan): Promise<Row[]> {
    return this.#reader.read({
      ...plan,
      where: this.#where(plan),
      order: plan.order?.map((term) => this.#path(term)),
    });
  }

  async readJson(plan: JsonPlan): Promise<string[] | undefined> {
    return this.#reader.readJson?.({
      ...plan,
      members: this.#members(plan.members),
      where: this.#where(plan),
      order: plan.order?.map((term) => this.#path(term)),
    });
  }

  async count(selection: Selection): Promise<number> {
    return this.#reader.count({ ...selection, where: this.#where(selection) });
  }

  async aggregate(plan: AggregatePlan): Promise<Values[]> {
    return this.#reader.aggregate({
      ...plan,
      where: this.#where(plan),
      groups: plan.groups.map((group) => this.#path(group)),
      measures: plan.measures.map((measure) => ({
        ...measure,
        of: measure.of && this.#path(measure.of),
      })),
    });
  }

  /** The project that completes the table's key, if it has one. */
  protected projectIn(table: string): string | undefined {
    if (!this.#view.isPerProject(table)) return undefined;
    if (this.#view.project === undefined) throw projectNeeded(table);
    return this.#view.project;
  }

  #where({ table, where }: Selection): Condition | undefined {
    const project = this.projectIn(table);
    const inner = where && this.#condition(where);
    return project === undefined
      ? inner
      : both({ op: "=", column: PROJECT_COLUMN, value: project }, inner);
  }

  #condition(condition: Condition): Condition {
    if (condition.op === "some") return { op: "some", link: this.#link(condition.link) };
    if (condition.op === "not") return { op: "not", term: this.#condition(condition.term) };
    return "terms" in condition
      ? { ...condition, terms: condition.terms.map((term) => this.#condition(term)) }
      : condition;
  }

  #link(link: Link): Link {
    const isOutOfReach = this.#view.project === undefined && this.#view.isPerProject(link.table);
    return { ...link, where: isOutOfReach ? NEVER : this.#where(link) };
  }

  #members(members: readonly JsonMember[]): readonly JsonMember[] {
    if (countEmbedded(members) === 0) return members;
    return members.map((each) =>
      "link" in each
        ? { key: each.key, link: this.#link(each.link), members: this.#members(each.members) }
        : each,
    );
  }

  #path<Path extends ColumnPath>(path: Path): Path {
    return path.through ? { ...path, through: path.through.map((link) => this.#link(link)) } : path;
  }
}

/** A transaction, for writing to the object that has this table. */
export class ProjectTransaction extends ProjectReader implements Transaction {
  readonly #transaction: Transaction;
  readonly #table: string;

  constructor(transaction: Transaction, view: ProjectView, table: string) {
    super(transaction, view);
    this.#transaction = transaction;
    this.#table = table;
  }

  async insert(table: string, row: Row): Promise<void> {
    const project = this.projectIn(table);
    return this.#transaction.insert(
      table,
      project === undefined ? row : { ...row, [PROJECT_COLUMN]: project },
    );
  }

  async update(table: string, id: string, changes: Values): Promise<void> {
    return this.#transaction.update(table, id, changes, this.projectIn(table));
  }

  get updateAll(): Transaction["updateAll"] {
    const updateAll = this.#transaction.updateAll?.bind(this.#transaction);
    return updateAll && ((table, changes) => updateAll(table, changes, this.projectIn(table)));
  }

  async delete(table: string, id: string): Promise<void> {
    return this.#transaction.delete(table, id, this.projectIn(table));
  }

  async advance(counter: string, by: number, atLeast: number): Promise<number> {
    const project = this.projectIn(this.#table);
    return this.#transaction.advance(
      project === undefined ? counter : `${counter}/${project}`,
      by,
      atLeast,
    );
  }

  async hasNewColumns(table: string): Promise<boolean> {
    return (await this.#transaction.hasNewColumns?.(table)) ?? false;
  }

  savepoint(): Promise<Revocable> {
    return this.#transaction.savepoint();
  }

  commit(): Promise<void> {
    return this.#transaction.commit();
  }

  rollback(): Promise<void> {
    return this.#transaction.rollback();
  }
}
