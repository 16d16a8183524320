import { isDeepStrictEqual } from "node:util";
import type { Diagnostic, Model, ObjectModel } from "@plinth/schema";
import type { Driver, Table } from "@plinth/types";
import { COUNTERS } from "@plinth/types";
import { pruneLeftovers, retireTables } from "./leftovers.ts";
import { MIGRATIONS } from "./migrations/applied.ts";
import { applyMigrations } from "./migrations/apply.ts";
import { ArchiveFiles } from "./migrations/archive-files.ts";
import { type IsStale, recompute } from "./recompute.ts";
import { applyRenames } from "./renames.ts";
import { type PlannedChange, type SchemaChange, withSchemaChange } from "./schema-change.ts";
import { SEEDS } from "./seed-table.ts";
import { countDueSeeds } from "./seeds.ts";
import { TableChange } from "./table-change.ts";

export interface MigrateOptions {
  /** Does all the work, and then undoes it. */
  readonly isPlan?: boolean;
  /** Also drops what is no longer declared and holds nothing. */
  readonly prunes?: boolean;
  /** The stores have been in use by this process, so only what the model changes is worked out again. */
  readonly isReload?: boolean;
}

export interface Migrated {
  readonly warnings: readonly Diagnostic[];
  readonly changes: readonly PlannedChange[];
  /** How many seeds are to follow. */
  readonly dueSeeds: number;
  /** Each datasource's tables as they are stored, with what is no longer declared too. */
  readonly tables: ReadonlyMap<string, ReadonlyMap<string, Table>>;
}

/** The tables in which every store notes what has been done to it. */
function bookkeepingOf({ migrations }: Model): Table[] {
  return [COUNTERS, SEEDS, ...(migrations.length > 0 ? [MIGRATIONS] : [])];
}

async function applyTables(
  change: SchemaChange,
  isEdited: (object: ObjectModel) => boolean,
): Promise<void> {
  const { model, transactions, diagnostics } = change;
  const byObject = new Map(
    [...model.objects.values()].map((object) => [object, new TableChange(object, change)]),
  );
  const tables = [...byObject.values()];

  for (const table of tables) diagnostics.push(...table.review(), ...(await table.checkScope()));
  change.refuseIfWrong();
  // Every table exists before any is checked, because a lookup is checked against another table.
  for (const table of tables) await table.widen();
  for (const table of tables) diagnostics.push(...(await table.checkValues()));
  change.refuseIfWrong();
  for (const table of tables) await table.reshape();
  const isStale: IsStale = (object, column) =>
    isEdited(object) || Boolean(byObject.get(object)?.hasChanged(column));
  diagnostics.push(...(await recompute(model, transactions, isStale)));
  for (const table of tables) diagnostics.push(...(await table.addIndexes()));
  change.refuseIfWrong();
}

/**
 * The schema migration: it brings every store up to the model, each in one transaction under its lock. First
 * come the migration files, then the renames, then the rest. If any record does not fit, it throws and no
 * store changes.
 */
export function migrate(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
  featureTables: (datasource: string) => readonly Table[],
  { isPlan, prunes, isReload }: MigrateOptions,
): Promise<Migrated> {
  return withSchemaChange(model, drivers, async (change, commit) => {
    const empty = [...change.transactions.values()].filter(({ tables }) => tables.size === 0);
    for (const [datasource, transaction] of change.transactions) {
      for (const table of [...bookkeepingOf(model), ...featureTables(datasource)])
        if (!isDeepStrictEqual(transaction.tables.get(table.name), table))
          await transaction.define(table);
    }

    const archives = new ArchiveFiles(isPlan ? undefined : model.dir);
    try {
      await applyMigrations(change, (store) => empty.includes(store), archives);
      await applyRenames(change);
      if (prunes) await pruneLeftovers(change);
      await retireTables(change);
      await applyTables(
        change,
        ({ datasource }) => !isReload && Boolean(drivers.get(datasource)?.capabilities.editable),
      );
    } catch (error) {
      await archives.discard();
      throw error;
    }

    const tables = new Map(
      [...change.transactions].map(([datasource, transaction]) => [
        datasource,
        new Map(transaction.tables),
      ]),
    );
    const dueSeeds = await countDueSeeds(change);
    if (!isPlan) await commit();
    return { warnings: change.diagnostics, changes: change.changes, dueSeeds, tables };
  });
}
