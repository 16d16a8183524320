import { type Diagnostic, LoadError, type Model, type ObjectModel } from "@plinth/schema";
import type { Driver, SchemaTransaction } from "@plinth/types";
import { Obstacle } from "./moves/obstacle.ts";

/** One thing that a schema change does. */
export interface PlannedChange {
  readonly text: string;
  /** How many stored records it touches. */
  readonly records: number;
}

/** The work of bringing the stores up to a model: their open transactions, and what has come up so far. */
export class SchemaChange {
  readonly model: Model;
  /** By the name of the datasource. */
  readonly transactions: ReadonlyMap<string, SchemaTransaction>;
  readonly changes: PlannedChange[] = [];
  readonly diagnostics: Diagnostic[] = [];

  constructor(model: Model, transactions: ReadonlyMap<string, SchemaTransaction>) {
    this.model = model;
    this.transactions = transactions;
  }

  transactionOf({ datasource }: ObjectModel): SchemaTransaction {
    return this.transactions.get(datasource) as SchemaTransaction;
  }

  note(text: string, records = 0): void {
    this.changes.push({ text, records });
  }

  /** Runs a move, and refuses the whole change if something is in its way. */
  async attempt(
    diagnose: (message: string) => Diagnostic,
    move: () => Promise<void>,
  ): Promise<void> {
    try {
      await move();
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      this.diagnostics.push(diagnose(`${error.message}. Nothing was changed.`));
      this.refuseIfWrong();
    }
  }

  refuseIfWrong(): void {
    if (this.diagnostics.some(({ severity }) => severity === "error"))
      throw new LoadError(this.diagnostics);
  }
}

/** Runs the work under every store's lock. It is kept only if it calls `commit`. */
export async function withSchemaChange<T>(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
  work: (change: SchemaChange, commit: () => Promise<void>) => Promise<T>,
): Promise<T> {
  const transactions = new Map<string, SchemaTransaction>();
  try {
    for (const [datasource, driver] of drivers)
      transactions.set(datasource, await driver.beginSchemaChange());
    return await work(new SchemaChange(model, transactions), async () => {
      for (const transaction of transactions.values()) await transaction.commit();
    });
  } finally {
    for (const transaction of transactions.values()) await transaction.rollback();
  }
}
