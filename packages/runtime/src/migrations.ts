import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { accounts, Directory } from "@plinth/auth";
import { App, Host, Vault } from "@plinth/core";
import { MemoryDriver } from "@plinth/driver-memory";
import { servicesFor } from "./accounts.ts";
import { chooseDrivers } from "./datasources.ts";
import { load } from "./load.ts";
import { retryWhileLocked } from "./lock-waits.ts";
import { createLogger } from "./logger.ts";
import { findSecretKeys } from "./secrets.ts";

/**
 * Opens an app's stores without applying its model, for the work of `plinth migrate`. With `onAbsent`,
 * one that does not exist yet is not created, and an empty one in memory stands in for it.
 */
export async function withStores<T>(
  folder: string,
  db: string | undefined,
  work: (app: App) => Promise<T>,
  onAbsent?: (description: string) => void,
): Promise<T> {
  const dir = resolve(folder);
  const { model, logic, environment } = await load({ dir });
  const drivers = chooseDrivers(model, {
    dir,
    environment,
    given: db === undefined ? {} : { default: db },
  });
  for (const [name, { path, description }] of drivers) {
    if (!onAbsent || path === undefined || existsSync(path)) continue;
    onAbsent(description);
    drivers.set(name, new MemoryDriver());
  }
  // The hooks that seeds set off may queue mail, or work on accounts.
  const [place, host] = [
    { environment, home: dir, directory: new Directory() },
    new Host(createLogger()),
  ];
  host.vault = new Vault(() => findSecretKeys(place));
  const services = servicesFor(place, host);
  const features = [accounts(place.directory, () => services)];
  const app = new App({ model, logic, drivers, features, host });
  try {
    await app.connect();
    return await retryWhileLocked(app.host.logger, () => work(app));
  } finally {
    await app.close();
  }
}
