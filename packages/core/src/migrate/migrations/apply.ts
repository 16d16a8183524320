import { createHash } from "node:crypto";
import { isBuiltInField, type Migration, type MigrationStep, nearest } from "@plinth/schema";
import { fullNameOf, isBuiltInName, type SchemaTransaction, type Table } from "@plinth/types";
import { columnIn } from "../../records/columns/columns.ts";
import { tableOf } from "../moves/objects.ts";
import { Obstacle } from "../moves/obstacle.ts";
import type { SchemaChange } from "../schema-change.ts";
import { checkAgreement } from "./agreement.ts";
import { type Applied, MIGRATIONS, readApplied, type Undo } from "./applied.ts";
import type { ArchiveFiles } from "./archive-files.ts";
import { runOnField, runOnObject, tableNameFor } from "./steps.ts";

function tagOf({ id }: Migration, step: number): string {
  return createHash("sha256").update(`${id} ${step}`).digest("hex").slice(0, 12);
}

function findTable(
  { model }: SchemaChange,
  transaction: SchemaTransaction,
  object: string,
): Table | undefined {
  const builtIn = model.find(object)?.builtIn;
  return tableOf(transaction, object) ?? (builtIn && transaction.tables.get(fullNameOf(builtIn)));
}

function checkTarget(
  { model }: SchemaChange,
  { object, field, action }: MigrationStep,
  table: Table,
): void {
  const builtIn = isBuiltInName(table.name) ? model.find(table.name) : undefined;
  const names = [field, action.kind === "update" ? action.newName : undefined];
  if (
    builtIn &&
    (field === undefined ||
      names.some((name) => name !== undefined && isBuiltInField(table.name, name)))
  )
    throw new Obstacle(
      `a migration can change only the fields that the app has added to \`${object}\``,
    );
}

/** A store may be older than what a step is about. That is told from a typo by there being no name like it. */
function reportAbsent(change: SchemaChange, step: MigrationStep, table: Table | undefined): void {
  const { action, object, field = "" } = step;
  const newName = action.kind === "update" ? action.newName : undefined;
  const objects = [...change.transactions.values()].flatMap(({ tables }) =>
    [...tables.values()].map(({ name, notes }) => notes?.object ?? name),
  );
  const stored = table ? table.columns.map(({ name }) => name) : objects;
  if (newName !== undefined && stored.includes(newName)) return;

  const name = table ? `${object}.${field}` : object;
  const typo = nearest(table ? field : object, stored, 1);
  change.diagnostics.push(
    typo
      ? step.diagnose(
          "error",
          `the database has no \`${name}\`; did you mean \`${typo}\`? Nothing was changed.`,
        )
      : step.diagnose("warning", `the database has no \`${name}\`, so this step had nothing to do`),
  );
  change.refuseIfWrong();
}

/** On a new database nothing runs, but a rollback should still lead to the names from before. */
function undoOnPaper({ model }: SchemaChange, { action, object, field }: MigrationStep): Undo[] {
  if (action.kind !== "update" || action.newName === undefined) return [];
  if (field === undefined)
    return [
      {
        table: tableNameFor(model, action.newName, { name: object }, object),
        field: null,
        to: object,
        object,
      },
    ];
  return [
    { table: model.find(object)?.table.name ?? object, field: action.newName, to: field, object },
  ];
}

/** What takes the migration back, for each store that it ran in. */
async function run(
  change: SchemaChange,
  migration: Migration,
  stores: readonly SchemaTransaction[],
  archives: ArchiveFiles,
): Promise<Map<SchemaTransaction, Undo[]>> {
  const undos = new Map(stores.map((store): [SchemaTransaction, Undo[]] => [store, []]));
  for (const [at, step] of migration.steps.entries()) {
    const transaction = stores.find((store) => findTable(change, store, step.object));
    const table = transaction && findTable(change, transaction, step.object);
    if (!transaction || !table || (step.field !== undefined && !columnIn(table, step.field))) {
      if (stores.length === change.transactions.size) reportAbsent(change, step, table);
      continue;
    }
    const running = { change, transaction, step, archives, tag: tagOf(migration, at) };
    await change.attempt(
      (message) => step.diagnose("error", message),
      async () => {
        checkTarget(change, step, table);
        undos
          .get(transaction)
          ?.push(
            ...(await (step.field === undefined
              ? runOnObject(running, table)
              : runOnField(running, table, step.field))),
          );
      },
    );
  }
  return undos;
}

/** Runs the migration files that a store has not been through. In one that `isNew`, they are only recorded. */
export async function applyMigrations(
  change: SchemaChange,
  isNew: (store: SchemaTransaction) => boolean,
  archives: ArchiveFiles,
): Promise<void> {
  const { migrations } = change.model;
  const applied = new Map<SchemaTransaction, Applied[]>();
  for (const store of change.transactions.values()) applied.set(store, await readApplied(store));
  const lacking = ({ id }: Migration): SchemaTransaction[] =>
    [...applied].flatMap(([store, rows]) => (rows.some((row) => row.id === id) ? [] : store));

  for (const { id, checksum, diagnose } of migrations) {
    const edited = [...applied.values()]
      .flat()
      .find((row) => row.id === id && row.checksum !== checksum);
    const former = [...applied.values()]
      .flat()
      .find((row) => row.checksum === checksum && !migrations.some((each) => each.id === row.id));
    if (former && ![...applied.values()].flat().some((row) => row.id === id))
      change.diagnostics.push(
        diagnose(
          `this was applied already as \`${former.id}\`, and would run again under its new name. Give the file its old name back or, to run it again, a new \`id\``,
        ),
      );
    if (edited)
      change.diagnostics.push(
        diagnose(
          `this migration was applied at ${edited.applied_at}, and has been edited since. Undo the edit, and put the change in a new file`,
        ),
      );
  }
  const due = migrations.filter((migration) => !lacking(migration).every(isNew));
  change.diagnostics.push(
    ...(await checkAgreement(
      change,
      due.flatMap(({ steps }) => steps),
    )),
  );
  change.refuseIfWrong();

  for (const migration of migrations.filter((each) => lacking(each).length > 0)) {
    const { id, checksum, steps } = migration;
    const stores = lacking(migration);
    const isDue = due.includes(migration);
    change.note(
      isDue
        ? `Apply the migration ${id}`
        : `Record the migration ${id}, which a new database does not need`,
    );
    const undos = await run(
      change,
      migration,
      stores.filter((store) => !isNew(store)),
      archives,
    );
    for (const store of stores) {
      const undo = steps.every(({ isReversible }) => isReversible)
        ? (undos.get(store) ?? steps.flatMap((step) => undoOnPaper(change, step)))
        : null;
      const rows = applied.get(store) ?? [];
      const row = {
        id,
        checksum,
        undo,
        position: (rows.at(-1)?.position ?? 0) + 1,
        applied_at: new Date().toISOString(),
      };
      await store.insert(MIGRATIONS.name, row);
      rows.push(row);
    }
  }
}
