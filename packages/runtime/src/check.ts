import { App, Host } from "@plinth/core";
import { MemoryDriver } from "@plinth/driver-memory";
import { type Diagnostic, LoadError, loadApp, type Model } from "@plinth/schema";
import { checkGraphqlNames } from "@plinth/server";
import { BUILT_INS, type Driver } from "@plinth/types";
import { configuredDriver } from "./datasources.ts";
import { adoptEnvironment, ownEnvironment } from "./environment.ts";
import { createLogger } from "./logger.ts";
import { type LoadedLogic, loadLogic } from "./logic.ts";

/** The lowest that bcrypt takes. These hashes are thrown away. */
const TRIAL_COST = 4;

function checkUrls(model: Model, dir: string): Diagnostic[] {
  return [...model.config.datasources.keys()].flatMap((name) => {
    try {
      configuredDriver(model, name, dir);
      return [];
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      return error.diagnostics;
    }
  });
}

/** Seeds are tried in memory, through the same pipeline as at a real start. */
async function checkSeeds(
  model: Model,
  { logic, diagnostics }: LoadedLogic,
): Promise<Diagnostic[]> {
  if (diagnostics.some(({ severity }) => severity === "error")) return [];
  // These are where an app sends mail and calls other services.
  logic.hooks.clear("afterCommit");
  const drivers = new Map<string, Driver>(
    [...model.config.datasources.keys()].map((name) => [name, new MemoryDriver()]),
  );
  const cheap = { ...model, config: { ...model.config, bcryptCost: TRIAL_COST } };
  const app = new App({ model: cheap, logic, drivers, host: new Host(createLogger()) });
  const warnings = await app.start();
  await app.close();
  return warnings;
}

/** All that can be said of an app without opening its database. */
export async function checkApp(
  dir: string,
): Promise<{ objects: number; diagnostics: readonly Diagnostic[] }> {
  const { model, diagnostics, environment } = loadApp({ dir, environment: ownEnvironment() });
  if (!model) return { objects: 0, diagnostics };
  adoptEnvironment(environment);
  const logic = await loadLogic(model, new Set());
  return {
    objects: model.objects.size - BUILT_INS.length,
    diagnostics: [
      ...checkUrls(model, dir),
      ...diagnostics,
      ...checkGraphqlNames(model, logic.logic),
      ...logic.diagnostics,
      ...(await checkSeeds(model, logic)),
    ],
  };
}
