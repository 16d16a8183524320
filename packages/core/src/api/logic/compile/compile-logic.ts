import type { Diagnostic, LogicFile, Model } from "@plinth/schema";
import { type Logic, noLogic } from "../../../kernel/code/logic.ts";
import { checkAutomations } from "./automations.ts";
import { compileEvents, compileSubscription } from "./events.ts";
import type { Compiling, Module } from "./module.ts";
import {
  compileActions,
  compileHooks,
  compileValidators,
  reportMissingHandlers,
} from "./on-objects.ts";
import { compileProcedure } from "./procedures.ts";
import { compileRoutes } from "./routes.ts";

/** In this order, since queries and subscriptions name events. */
const COMPILERS: readonly [LogicFile["kind"], (module: Module, compiling: Compiling) => void][] = [
  ["hook", compileHooks],
  ["action", compileActions],
  ["event", compileEvents],
  ["command", compileProcedure],
  ["query", compileProcedure],
  ["subscription", compileSubscription],
  ["route", compileRoutes],
];

/** Checks what the app's logic files export against its model. */
export function compileLogic(
  model: Model,
  modules: readonly Module[],
  ownPaths: readonly string[],
): { logic: Logic; diagnostics: Diagnostic[] } {
  const compiling: Compiling = { model, logic: noLogic(), diagnostics: [], ownPaths };
  for (const [kind, compile] of COMPILERS)
    for (const module of modules) if (module.kind === kind) compile(module, compiling);
  compileValidators(modules, compiling);
  // A file that could not be loaded may hold them.
  if (modules.length === model.logicFiles.length) {
    reportMissingHandlers(compiling);
    checkAutomations(compiling);
  }
  return compiling;
}
