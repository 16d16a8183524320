import { resolve } from "node:path";
import { Directory } from "@plinth/auth";
import { Engine, Host } from "@plinth/core";
import { chooseDrivers } from "./datasources.ts";
import { load } from "./load.ts";
import { createLogger } from "./logger.ts";

/** Opens an app's stores without applying its model, for the work of `plinth migrate`. */
export async function withStores<T>(
  folder: string,
  db: string | undefined,
  work: (engine: Engine) => Promise<T>,
): Promise<T> {
  const dir = resolve(folder);
  const { model, logic, environment } = await load({ dir });
  const drivers = chooseDrivers(model, {
    dir,
    environment,
    given: db === undefined ? {} : { default: db },
  });
  const engine = new Engine(model, drivers, {
    logic,
    host: new Host(createLogger(), [new Directory()]),
  });
  try {
    await engine.connect();
    return await work(engine);
  } finally {
    await engine.close();
  }
}
