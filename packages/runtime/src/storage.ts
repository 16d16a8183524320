import { resolve } from "node:path";
import { LoadError, loadApp } from "@plinth/schema";
import { type Driver, type FileStore, SetupError } from "@plinth/types";
import { chooseDrivers } from "./datasources.ts";
import { ownEnvironment } from "./environment.ts";
import { chooseFileStore } from "./services.ts";

/** Hands over an app's stores, not yet connected, and its file store. None of the app's code runs. */
export async function withStorage<T>(
  folder: string,
  db: string | undefined,
  work: (storage: { drivers: ReadonlyMap<string, Driver>; files: FileStore }) => Promise<T>,
): Promise<T> {
  const dir = resolve(folder);
  const { model, diagnostics, environment } = loadApp({ dir, environment: ownEnvironment() });
  if (!model) throw new LoadError(diagnostics);
  const given: Record<string, string> = db === undefined ? {} : { default: db };
  const drivers = chooseDrivers(model, { dir, environment, given });
  for (const [name, driver] of drivers) if (!driver.capabilities.persistent) drivers.delete(name);
  if (drivers.size === 0)
    throw new SetupError(
      "A store in memory ends with its process, so it cannot be backed up or restored.",
    );
  try {
    return await work({ drivers, files: chooseFileStore(model.config, drivers.values(), dir) });
  } finally {
    await Promise.all([...drivers.values()].map((driver) => driver.close()));
  }
}
