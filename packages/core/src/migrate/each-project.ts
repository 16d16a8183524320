import type { ObjectModel } from "@plinth/schema";
import {
  type Condition,
  PROJECT_COLUMN,
  type Row,
  type SchemaTransaction,
  type Transaction,
  type Values,
} from "@plinth/types";
import { ProjectTransaction } from "../kernel/transaction/in-project.ts";
import { pagesOf } from "../records/read/pages.ts";

async function projectsIn(
  transaction: SchemaTransaction,
  table: string,
): Promise<(string | undefined)[]> {
  if (!transaction.tables.get(table)?.perProject) return [undefined];
  const groups = await transaction.aggregate({
    table,
    groups: [{ column: PROJECT_COLUMN, as: "project" }],
    measures: [],
  });
  return groups.map(({ project }) => String(project));
}

function seenBy(
  project: string | undefined,
  transaction: SchemaTransaction,
  table: string,
): Transaction {
  const isPerProject = (name: string): boolean => transaction.tables.get(name)?.perProject ?? false;
  return project === undefined
    ? transaction
    : new ProjectTransaction(transaction, { project, isPerProject }, table);
}

/** Gives the transaction for an object, as one project sees it. */
export type TransactionFor = (object: ObjectModel) => Transaction;

/** The stores once for each project that has records of the object, or just once if all share it. */
export async function eachProject(
  transactions: ReadonlyMap<string, SchemaTransaction>,
  object: ObjectModel,
): Promise<TransactionFor[]> {
  const whole = ({ datasource }: ObjectModel): SchemaTransaction =>
    transactions.get(datasource) as SchemaTransaction;
  const projects = await projectsIn(whole(object), object.table.name);
  return projects.map((project) => (other) => seenBy(project, whole(other), other.table.name));
}

export interface StoredRow {
  readonly row: Row;
  update(changes: Values): Promise<void>;
}

/** Every matching row of a table, whichever project it is in. It may be changed at any time before the commit. */
export async function* rowsOf(
  transaction: SchemaTransaction,
  table: string,
  columns: readonly string[],
  where?: Condition,
): AsyncGenerator<StoredRow> {
  if (!transaction.tables.has(table)) return;
  for (const project of await projectsIn(transaction, table)) {
    const view = seenBy(project, transaction, table);
    for await (const page of pagesOf(view, table, columns, where)) {
      for (const row of page)
        yield { row, update: (changes) => view.update(table, row.id, changes) };
    }
  }
}
