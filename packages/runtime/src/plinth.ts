import { resolve } from "node:path";
import { Context, Engine } from "@plinth/core";
import { type Diagnostic, didYouMean, type Environment, LoadError, loadApp } from "@plinth/schema";
import { type Driver, isPlainObject, SetupError, type User } from "@plinth/types";
import { chooseDrivers } from "./datasources.ts";
import { loadLogic } from "./logic.ts";

export interface PlinthOptions {
  /** The app's folder. */
  dir?: string;
  /** Drivers or URLs by name, in place of those in the config. Objects use `default` unless they say. */
  datasources?: Readonly<Record<string, Driver | string>>;
  /** Settings in the shape of `plinth.config.yml`, which they override. */
  config?: Readonly<Record<string, unknown>>;
}

export interface ContextOptions {
  /** Trusted code, which skips permissions but never validation. */
  isSystem?: boolean;
  user?: User;
  /** The language of errors and warnings, in place of the app's own. */
  locale?: string;
}

/** A started app. */
export interface State {
  readonly engine: Engine;
  /** Where `.plinth/` is. */
  readonly home: string;
  readonly environment: Environment;
}

const states = new WeakMap<Plinth, State>();

export function stateOf(app: Plinth): State {
  const state = states.get(app);
  if (!state) throw new SetupError("The app is not running. Call `await app.init()` first.");
  return state;
}

export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options))
    throw new SetupError(`${owner} takes an object with ${known.join(", ")}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown)
    throw new SetupError(`${owner} has no option \`${unknown}\`. ${didYouMean(unknown, known)}`);
}

/** An app: its objects, from a folder or from code, and the stores that hold their records. */
export class Plinth {
  readonly #options: PlinthOptions;
  readonly #objects: unknown[] = [];
  #starting: Promise<void> | undefined;
  #diagnostics: readonly Diagnostic[] = [];

  constructor(options: PlinthOptions = {}) {
    checkOptions("Plinth", options, ["dir", "datasources", "config"]);
    this.#options = options;
  }

  /** The warnings of the last `init`. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }

  /** Adds an object, written as in an object file and with its `name`. */
  registerObject(definition: { name: string; [key: string]: unknown }): void {
    if (this.#starting)
      throw new SetupError("Objects are registered before `init`. Move this call above it.");
    this.#objects.push(definition);
  }

  /** Loads the app, opens its stores, adds what they lack and applies the seeds. */
  init(): Promise<void> {
    this.#starting ??= this.#start().catch((error) => {
      this.#starting = undefined;
      throw error;
    });
    return this.#starting;
  }

  createContext(options: ContextOptions = {}): Context {
    checkOptions("createContext", options, ["isSystem", "user", "locale"]);
    const { isSystem, user, locale } = options;
    if (user !== undefined && (typeof user?.id !== "string" || user.id === "")) {
      throw new SetupError(
        'A context\'s user needs an id that is text, as in { user: { id: "u1" } }.',
      );
    }
    return new Context(
      stateOf(this).engine.session({ isSystem: isSystem === true, user, locale }, "library"),
    );
  }

  /** Waits for running writes, and closes the stores. */
  async close(): Promise<void> {
    await this.#starting?.catch(() => {});
    const engine = states.get(this)?.engine;
    states.delete(this);
    this.#starting = undefined;
    await engine?.close();
  }

  async #start(): Promise<void> {
    const { datasources: given = {}, config } = this.#options;
    const dir = this.#options.dir === undefined ? undefined : resolve(this.#options.dir);
    const { model, diagnostics, environment } = loadApp({
      dir,
      config,
      objects: this.#objects,
      datasources: Object.keys(given),
      environment: process.env,
    });
    if (!model) throw new LoadError(diagnostics);

    const logic = await loadLogic(model, dir ?? "");
    if (logic.diagnostics.some(({ severity }) => severity === "error"))
      throw new LoadError([...diagnostics, ...logic.diagnostics]);

    const engine = new Engine(
      model,
      chooseDrivers(model, { dir, given, environment }),
      logic.validators,
    );
    this.#diagnostics = [...diagnostics, ...logic.diagnostics, ...(await engine.start())];
    states.set(this, { engine, home: dir ?? process.cwd(), environment });
  }
}
