import type { Chores, Directory } from "@plinth/auth";
import type { Engine } from "@plinth/core";
import type { AppSource, Diagnostic, Environment } from "@plinth/schema";
import { SetupError } from "@plinth/types";

/** A started app. A reload replaces what is not read-only here. */
export interface State {
  engine: Engine;
  environment: Environment;
  warnings: readonly Diagnostic[];
  readonly source: Omit<AppSource, "environment">;
  /** Just before its files were first read. */
  readonly startedAt: number;
  /** Where `.plinth/` is. */
  readonly home: string;
  /** The files that the app's logic has imported. */
  readonly imports: Set<string>;
  readonly directory: Directory;
  readonly chores: Chores;
}

export const states: WeakMap<object, State> = new WeakMap();

/** The apps that `plinth dev` runs. */
export const developing: WeakSet<object> = new WeakSet();

export function stateOf(app: object): State {
  const state = states.get(app);
  if (!state) throw new SetupError("The app is not running. Call `await app.init()` first.");
  return state;
}
