import type { ObjectModel } from "@plinth/schema";
import { PROJECT_COLUMN, type SchemaTransaction, type Transaction } from "@plinth/types";
import { ProjectTransaction } from "../transaction/in-project.ts";

/** Gives the transaction for an object, as one project sees it. */
export type Stores = (object: ObjectModel) => Transaction;

/** The stores once for each project that has records of the object, or just once if all share it. */
export async function eachProject(
  transactions: ReadonlyMap<string, SchemaTransaction>,
  object: ObjectModel,
): Promise<Stores[]> {
  const whole = ({ datasource }: ObjectModel): SchemaTransaction =>
    transactions.get(datasource) as SchemaTransaction;
  if (object.scope !== "project") return [whole];
  const groups = await whole(object).aggregate({
    table: object.table.name,
    groups: [{ column: PROJECT_COLUMN, as: "project" }],
    measures: [],
  });
  return groups.map(({ project }) => (other) => {
    const isPerProject = (table: string): boolean =>
      whole(other).tables.get(table)?.perProject ?? false;
    return new ProjectTransaction(whole(other), { project: String(project), isPerProject }, other);
  });
}
