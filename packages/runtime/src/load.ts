import type { Logic } from "@plinth/core";
import {
  type AppSource,
  type Diagnostic,
  type Environment,
  LoadError,
  loadApp,
  type Model,
} from "@plinth/schema";
import { checkGraphqlNames } from "@plinth/server";
import { adoptEnvironment, ownEnvironment } from "./environment.ts";
import { loadLogic } from "./logic.ts";

/** An app's files, read, checked and evaluated. */
export interface Loaded {
  readonly model: Model;
  readonly logic: Logic;
  readonly environment: Environment;
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `LoadError` with all that is wrong. `imports` gets each file that the logic reads, also then. */
export async function load(
  source: Omit<AppSource, "environment">,
  imports: Set<string> = new Set(),
): Promise<Loaded> {
  const { model, diagnostics, environment } = loadApp({ ...source, environment: ownEnvironment() });
  if (!model) throw new LoadError(diagnostics);
  adoptEnvironment(environment);
  const { logic, diagnostics: ofLogic } = await loadLogic(model, imports);
  const all = [...diagnostics, ...ofLogic, ...checkGraphqlNames(model, logic)];
  if (all.some(({ severity }) => severity === "error")) throw new LoadError(all);
  return { model, logic, environment, warnings: all };
}
