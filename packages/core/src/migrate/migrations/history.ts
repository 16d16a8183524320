import type { Model } from "@plinth/schema";
import { type Driver, INTERNAL_PREFIX, type SchemaTransaction, SetupError } from "@plinth/types";
import { ARCHIVED, columnIn, isSet } from "../../records/columns/columns.ts";
import { renameField } from "../moves/fields.ts";
import { noteOn, renameTable } from "../moves/objects.ts";
import { Obstacle } from "../moves/obstacle.ts";
import { renamesIn } from "../rename-log.ts";
import { type PlannedChange, type SchemaChange, withSchemaChange } from "../schema-change.ts";
import { type Applied, MIGRATIONS, readApplied, type Undo } from "./applied.ts";

export interface MigrationStatus {
  readonly id: string;
  readonly name: string | undefined;
  readonly state: "applied" | "pending" | "edited" | "applied, and its file is gone";
  readonly appliedAt: string | undefined;
}

/** Each store's migrations, the latest last. */
async function appliedIn({
  transactions,
}: SchemaChange): Promise<[SchemaTransaction, Applied[]][]> {
  const applied: [SchemaTransaction, Applied[]][] = [];
  for (const transaction of transactions.values())
    applied.push([transaction, await readApplied(transaction)]);
  return applied;
}

export function migrationStatus(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
): Promise<MigrationStatus[]> {
  return withSchemaChange(model, drivers, async (change) => {
    const rows = (await appliedIn(change)).flatMap(([, each]) => each);
    const ids = new Set([...rows, ...model.migrations].map(({ id }) => id));
    return [...ids].map((id): MigrationStatus => {
      const [row, file] = [
        rows.find((each) => each.id === id),
        model.migrations.find((each) => each.id === id),
      ];
      const facts = { id, name: file?.name, appliedAt: row?.applied_at };
      if (!row || !file)
        return { ...facts, state: row ? "applied, and its file is gone" : "pending" };
      return { ...facts, state: row.checksum === file.checksum ? "applied" : "edited" };
    });
  });
}

async function undo(
  change: SchemaChange,
  transaction: SchemaTransaction,
  { table, field, to, object }: Undo,
  appliedAt: string,
): Promise<void> {
  const renames = [
    ...(await renamesIn(transaction, null)).filter(({ origin }) => origin === table),
    ...(await renamesIn(transaction, table)).filter(({ origin }) => origin === field),
  ];
  const later = renames.find(({ at }) => at >= appliedAt);
  if (later)
    throw new Obstacle(
      `\`${later.from}\` has since been renamed to \`${later.to}\`. Rename it back with \`renamed_from\` first`,
    );
  const stored = transaction.tables.get(table);
  if (!stored || (field !== null && !columnIn(stored, field))) return;
  const records = await transaction.count({
    table,
    where: field === null ? undefined : isSet(field),
  });
  if (field === null) {
    change.note(
      table.startsWith(INTERNAL_PREFIX)
        ? `Bring back the object ${object}`
        : `Rename the object ${stored.notes?.object ?? table} to ${object}`,
      records,
    );
    await renameTable(transaction, table, to);
    return noteOn(transaction, to, { object });
  }
  change.note(
    field.startsWith(ARCHIVED)
      ? `Bring back ${object}.${to}`
      : `Rename ${object}.${field} to ${to}`,
    records,
  );
  await renameField(transaction, table, field, to);
}

/** Takes back the migration that was applied last. The model is not applied, so it may be the old one or the new. */
export function rollBack(
  model: Model,
  drivers: ReadonlyMap<string, Driver>,
  isPlan: boolean,
): Promise<{ id: string; changes: readonly PlannedChange[] }> {
  return withSchemaChange(model, drivers, async (change, commit) => {
    const applied = await appliedIn(change);
    const [last] = applied
      .flatMap(([, rows]) => rows.at(-1) ?? [])
      .sort((a, b) => b.applied_at.localeCompare(a.applied_at));
    if (!last)
      throw new SetupError("No migration has been applied, so there is none to roll back.");

    for (const [transaction, rows] of applied) {
      const row = rows.find(({ id }) => id === last.id);
      if (!row) continue;
      if (!row.undo)
        throw new SetupError(
          `The migration ${row.id} cannot be rolled back: it drops or transforms data, or says \`reversible: false\`. Restore a backup, or write a new migration.`,
        );
      for (const step of row.undo.toReversed())
        await change.attempt(
          (message) => ({ severity: "error", file: `migration ${row.id}`, message }),
          () => undo(change, transaction, step, row.applied_at),
        );
      await transaction.delete(MIGRATIONS.name, row.id);
    }
    if (!isPlan) await commit();
    return { id: last.id, changes: change.changes };
  });
}
