import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, LoadError, type Model, type ObjectModel } from "@plinth/schema";
import { type Driver, INTERNAL_PREFIX, type SchemaTransaction, type Table } from "@plinth/types";
import { type IsStale, recompute } from "./recompute.ts";
import { retire, TableChange } from "./table-change.ts";

export interface Migrated {
  readonly warnings: readonly Diagnostic[];
  /** Each object's table as it is stored, with the columns of removed fields too. */
  readonly tables: ReadonlyMap<ObjectModel, Table>;
}

/** The runtime's own tables in a datasource. */
type OwnTables = (datasource: string) => readonly Table[];

/** Tables that no object claims keep their data, out of sight. */
async function retireTables(
  model: Model,
  datasource: string,
  transaction: SchemaTransaction,
): Promise<Diagnostic[]> {
  const claimed = [...model.objects.values()]
    .filter((object) => object.datasource === datasource)
    .map(({ table }) => table.name);
  const removed = [...transaction.tables.values()].filter(
    ({ name }) => !name.startsWith(INTERNAL_PREFIX) && !claimed.includes(name),
  );
  for (const table of removed) {
    const retired = { ...table, columns: table.columns.map(retire) };
    if (!isDeepStrictEqual(retired, table)) await transaction.define(retired);
  }
  return removed.map(({ name }) => ({
    severity: "warning",
    file: `datasource ${datasource}`,
    message: `no object declares the table \`${name}\`; its data is kept, hidden, and returns if it is declared again`,
  }));
}

async function applyModel(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
  transactions: ReadonlyMap<string, SchemaTransaction>,
  ownTables: OwnTables,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const [datasource, transaction] of transactions) {
    for (const table of ownTables(datasource))
      if (!isDeepStrictEqual(transaction.tables.get(table.name), table))
        await transaction.define(table);
    diagnostics.push(...(await retireTables(model, datasource, transaction)));
  }

  const byObject = new Map(
    [...model.objects.values()].map((object) => [object, new TableChange(object, transactions)]),
  );
  const changes = [...byObject.values()];
  const isStale: IsStale = (object, column) =>
    Boolean(
      drivers.get(object.datasource)?.capabilities.editable ||
        byObject.get(object)?.hasChanged(column),
    );
  const refuseIfWrong = (): void => {
    if (diagnostics.some(({ severity }) => severity === "error")) throw new LoadError(diagnostics);
  };
  for (const change of changes)
    diagnostics.push(...change.review(), ...(await change.checkScope()));
  refuseIfWrong();
  // Every table exists before any is checked, because a lookup is checked against another table.
  for (const change of changes) await change.widen();
  for (const change of changes) diagnostics.push(...(await change.checkValues()));
  refuseIfWrong();
  for (const change of changes) await change.reshape();
  diagnostics.push(...(await recompute(model, transactions, isStale)));
  for (const change of changes) diagnostics.push(...(await change.addIndexes()));
  refuseIfWrong();
  return diagnostics;
}

/**
 * Brings every store up to the model, each in one transaction under its lock. If any record does
 * not fit, it throws and no store changes.
 */
export async function migrate(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
  ownTables: OwnTables,
): Promise<Migrated> {
  const transactions = new Map<string, SchemaTransaction>();
  try {
    for (const [datasource, driver] of drivers)
      transactions.set(datasource, await driver.beginSchemaChange());
    const warnings = await applyModel(model, drivers, transactions, ownTables);
    const tableOf = ({ datasource, table }: ObjectModel): Table =>
      transactions.get(datasource)?.tables.get(table.name) ?? table;
    const tables = new Map([...model.objects.values()].map((object) => [object, tableOf(object)]));
    for (const transaction of transactions.values()) await transaction.commit();
    return { warnings, tables };
  } finally {
    for (const transaction of transactions.values()) await transaction.rollback();
  }
}
