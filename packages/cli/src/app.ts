import { statSync } from "node:fs";
import { resolve } from "node:path";
import { Plinth } from "@plinth/runtime";
import { ownEnvironment, purposes } from "@plinth/runtime/internal";
import { LoadError, loadApp, type Model, type ObjectModel } from "@plinth/schema";
import { withProgress } from "./output.ts";
export const DB_FLAG = [
  "--db <url>",
  "sqlite:path, postgres://…, fs:dir or memory: (default: DATABASE_URL, or the config's)",
] as const;

/** The app's model, with no database opened. */
export function loadModel(dir: string): Model {
  const { model, diagnostics } = loadApp({ dir: resolve(dir), environment: ownEnvironment() });
  if (!model) throw new LoadError(diagnostics);
  return model;
}

export async function startApp(
  dir: string,
  db: string | undefined,
  purpose?: "dev" | "one-off",
): Promise<Plinth> {
  const app = new Plinth({ dir, datasources: db === undefined ? {} : { default: db } });
  if (purpose) purposes.set(app, purpose);
  await withProgress("Starting", app.init());
  return app;
}

/** Starts the app for one piece of work. */
export async function withApp(
  dir: string,
  db: string | undefined,
  work: (app: Plinth) => Promise<void>,
): Promise<void> {
  const app = await startApp(dir, db, "one-off");
  try {
    await work(app);
  } finally {
    await app.close();
  }
}

/** The objects that the app declares itself. */
export function ownObjects({ objects }: Model): ObjectModel[] {
  return [...objects.values()].filter(({ builtIn }) => !builtIn);
}

export function isFolder(path: string | undefined): path is string {
  return path !== undefined && (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}
