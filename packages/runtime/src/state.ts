import type { Directory, Services } from "@plinth/auth";
import type { App, Engine } from "@plinth/core";
import type { AppSource, Diagnostic, Environment } from "@plinth/schema";
import { type Mail, SetupError } from "@plinth/types";
import type { Gate } from "./reload/gate.ts";

/** A started app. A reload replaces what is not read-only here. */
export interface State {
  readonly app: App;
  /** That of the moment. */
  readonly engine: Engine;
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
  /** What the app's code does its work on accounts with: those of the latest server, if there is one. */
  services?: Services;
  /** What `createServer` was given in place of `SECRET_KEY`. */
  secretKey?: string;
  /** Hears of each mail that was written to a file. */
  onMailWritten?(mail: Mail, file: string): void;
  /** Under `plinth dev`, all work on the engine passes it. */
  readonly gate: Gate | undefined;
}

export const states: WeakMap<object, State> = new WeakMap();

/** What the CLI has started an app for. A one-off command delivers no events, since it would not stay for them. */
export const purposes: WeakMap<object, "dev" | "one-off"> = new WeakMap();

export function stateOf(app: object): State {
  const state = states.get(app);
  if (!state) throw new SetupError("The app is not running. Call `await app.init()` first.");
  return state;
}
