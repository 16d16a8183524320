import { type App, migrationStatus, rollBack } from "@plinth/core";
import { withStores } from "@plinth/runtime/internal";
import { Command, Option } from "commander";
import { DB_FLAG } from "../app.ts";
import { describeChanges, printDiagnostics, table, withProgress } from "../output.ts";

interface MigrateOptions {
  readonly plan?: boolean;
  readonly status?: boolean;
  readonly rollback?: boolean;
  readonly db?: string;
}

function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

async function apply(app: App, isPlan: boolean): Promise<void> {
  const { changes, warnings, dueSeeds } = await withProgress(
    isPlan ? "Trying the changes" : "Migrating",
    app.migrate({ isPlan }),
  );
  const skipped = isPlan ? [] : await app.seed();
  printDiagnostics([...warnings, ...skipped], process.stderr);
  const seeds = dueSeeds - skipped.length;
  const all = [
    ...changes,
    ...(seeds > 0
      ? [{ text: isPlan ? "Try the new seeds" : "Add the new seeds", records: seeds }]
      : []),
  ];
  if (all.length === 0) return print(["The database is up to date."]);
  print([
    ...describeChanges(all),
    isPlan
      ? "Nothing was changed. Run `plinth migrate` to apply this."
      : "The database is now up to date.",
  ]);
}

async function showStatus({ engine: { model, drivers } }: App): Promise<void> {
  const all = await migrationStatus(model, drivers);
  if (all.some(({ state }) => state === "edited")) process.exitCode = 1;
  const rows = all.map(({ id, state, appliedAt = "", name = "" }) => [id, state, appliedAt, name]);
  print(
    rows.length > 0
      ? table([["migration", "state", "applied at", "name"], ...rows])
      : ["There are no migration files. `--plan` shows what the object files would change."],
  );
}

async function undo({ engine: { model, drivers } }: App, isPlan: boolean): Promise<void> {
  const { id, changes } = await withProgress("Rolling back", rollBack(model, drivers, isPlan));
  const outcome = isPlan
    ? `Nothing was changed. This is what rolling back ${id} would do.`
    : `Rolled back ${id}. Before the next start, remove its file and put the object files back, or it will be applied again.`;
  print([...describeChanges(changes), outcome]);
}

export function migrateCommand(): Command {
  return new Command("migrate")
    .description("bring the database up to the object files and migration files, as a start does")
    .argument("[dir]", "the app's folder", ".")
    .option("--plan", "print what would happen and to how many records, and change nothing")
    .addOption(
      new Option("--status", "list the migration files, and which are applied").conflicts([
        "plan",
        "rollback",
      ]),
    )
    .option("--rollback", "take back the migration file that was applied last")
    .option(...DB_FLAG)
    .action((dir: string, { plan = false, status, rollback, db }: MigrateOptions) =>
      withStores(
        dir,
        db,
        (app) => {
          if (status) return showStatus(app);
          return rollback ? undo(app, plan) : apply(app, plan);
        },
        plan || status || rollback
          ? (store) => print([`There is no database yet: ${store}.`])
          : undefined,
      ),
    );
}
