import { isDeepStrictEqual } from "node:util";
import type { PlannedChange } from "@plinth/core";
import { type Diagnostic, LoadError } from "@plinth/schema";
import { reasonOf } from "@plinth/types";
import { type Loaded, load } from "../load.ts";
import { retryWhileLocked } from "../lock-waits.ts";
import { chooseMailer } from "../services.ts";
import type { State } from "../state.ts";
import type { Gate } from "./gate.ts";

export interface Reloaded {
  readonly changes: readonly PlannedChange[];
  /** Those that the model before did not have. */
  readonly warnings: readonly Diagnostic[];
}

/** What a running server has opened or handed out. */
const READ_AT_START = [
  "DATABASE_URL",
  "PORT",
  "OPERATOR_KEY",
  "SECRET_KEY",
  "SECRET_KEY_PREVIOUS",
  "DEVELOPMENT_AUTH_ENABLED",
  "NODE_ENV",
];

function requireSameSetup({ engine, environment }: State, loaded: Loaded): void {
  const [before, after] = [engine.model.config.datasources, loaded.model.config.datasources];
  const moved = [...before.keys(), ...after.keys()].find(
    (name) => before.get(name) !== after.get(name),
  );
  if (moved !== undefined)
    throw new LoadError([
      loaded.model.config.diagnoseDatasource(
        moved,
        `the datasource \`${moved}\` has changed; restart to use it`,
      ),
    ]);
  if (!isDeepStrictEqual(engine.model.config.files, loaded.model.config.files))
    throw new LoadError([
      { severity: "error", file: "the config", message: "`files` has changed; restart to use it" },
    ]);
  const changed = READ_AT_START.find((name) => environment[name] !== loaded.environment[name]);
  if (changed)
    throw new LoadError([
      { severity: "error", file: ".env", message: `${changed} has changed; restart to use it` },
    ]);
}

/** Loads the files again and swaps the engine. If it throws, the old model is still serving and no store has changed. */
export async function reload(state: State, onDelay: () => void): Promise<Reloaded> {
  const loaded = await load(state.source, state.imports);
  requireSameSetup(state, loaded);
  const { app } = state;

  async function swap(): Promise<Reloaded> {
    const { model, logic, environment } = loaded;
    const { changes, warnings } = await app.swap(model, logic, { prunes: true, isReload: true });
    const known = state.warnings;
    state.environment = environment;
    app.host.mailer = chooseMailer(model.config, state);

    // The model is in place by now, so trouble with the seeds is only a warning.
    const skipped = await app
      .seed()
      .catch((error): Diagnostic[] => [
        { severity: "warning", file: "seeds", message: reasonOf(error) },
      ]);
    state.warnings = [...loaded.warnings, ...warnings, ...skipped];
    const isNew = ({ file, message }: Diagnostic): boolean =>
      !known.some((each) => each.file === file && each.message === message);
    return { changes, warnings: state.warnings.filter(isNew) };
  }
  return retryWhileLocked(app.host.logger, () => (state.gate as Gate).whileIdle(swap, onDelay));
}
