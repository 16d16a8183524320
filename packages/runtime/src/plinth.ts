import { resolve } from "node:path";
import { accounts, createUser, Directory } from "@plinth/auth";
import { App, Context, EVERY_OBJECT, Host, Vault } from "@plinth/core";
import { type Diagnostic, didYouMean } from "@plinth/schema";
import {
  type AccountTools,
  type AppSchema,
  type Driver,
  type HookEvent,
  type HookFor,
  type IsUntyped,
  isPlainObject,
  type Logger,
  type ObjectName,
  type Row,
  SetupError,
  type TypedContext,
  type Untyped,
} from "@plinth/types";
import { currentServices } from "./accounts.ts";
import { type ContextOptions, callerFor } from "./context.ts";
import { chooseDrivers } from "./datasources.ts";
import { readHookArguments, requireObjects } from "./hook-arguments.ts";
import { load } from "./load.ts";
import { retryWhileLocked } from "./lock-waits.ts";
import { createLogger } from "./logger.ts";
import { Gate } from "./reload/gate.ts";
import { findVaultKeys } from "./secrets.ts";
import { chooseFileStore, chooseMailer, openBucket } from "./services.ts";
import { purposes, type State, stateOf, states } from "./state.ts";

/** The options of `new Plinth`. All are optional. */
export interface PlinthOptions {
  /** The app's folder. */
  dir?: string;
  /** Drivers or URLs by name, in place of those in the config. Objects use `default` unless they say. */
  datasources?: Readonly<Record<string, Driver | string>>;
  /** Settings in the shape of `plinth.config.yml`, which they override. */
  config?: Readonly<Record<string, unknown>>;
  /** In place of JSON lines on standard error. */
  logger?: Logger;
}

/** The details of an account, for `app.createUser`. */
export interface NewUser {
  email: string;
  password: string;
  /** `end_user` unless given. */
  role?: "platform_operator" | "developer" | "end_user";
  roles?: readonly string[];
  /** With tenancy, the project that an end user belongs to. */
  project?: string;
  /** `full_name`, `phone`, or a field that the app has added. */
  [field: string]: unknown;
}

type ContextFor<S extends AppSchema> = IsUntyped<S> extends true ? Context : TypedContext<S>;

export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options))
    throw new SetupError(`${owner} takes an object with ${known.join(", ")}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown)
    throw new SetupError(`${owner} has no option \`${unknown}\`. ${didYouMean(unknown, known)}`);
}

/**
 * An app: its objects, from a folder or from code, and the stores that hold their records. `S` is its
 * generated `Schema`.
 *
 * ```ts
 * const app = new Plinth({ dir: "./my-app" });
 * await app.init();
 * const tasks = await app.createContext({ isSystem: true }).object("tasks").find();
 * await app.close();
 * ```
 */
export class Plinth<S extends AppSchema = Untyped> {
  readonly #options: PlinthOptions;
  readonly #objects: unknown[] = [];
  readonly #directory = new Directory();
  readonly #host: Host;
  #starting: Promise<void> | undefined;

  constructor(options: PlinthOptions = {}) {
    checkOptions("Plinth", options, ["dir", "datasources", "config", "logger"]);
    this.#options = options;
    this.#host = new Host(options.logger ?? createLogger());
  }

  /** The warnings of the running app. */
  get diagnostics(): readonly Diagnostic[] {
    return states.get(this)?.warnings ?? [];
  }

  /** Adds an object, written as in an object file and with its `name`. */
  registerObject(definition: { name: string; [key: string]: unknown }): void {
    if (this.#starting)
      throw new SetupError("Objects are registered before `init`. Move this call above it.");
    this.#objects.push(definition);
  }

  /** Adds a hook, for one object or for all of the app's own. It runs after those in the object's hook file. */
  on<Event extends HookEvent, Name extends ObjectName<S>>(
    event: Event,
    object: Name,
    hook: HookFor<S, Name, Event>,
  ): this;
  on<Event extends HookEvent>(event: Event, hook: HookFor<Untyped, string, Event>): this;
  on(event: string, ...rest: unknown[]): this {
    const { hook, object = EVERY_OBJECT, handler } = readHookArguments(event, rest);
    const model = states.get(this)?.engine.model;
    if (model) requireObjects(model, [object]);
    this.#host.hooks.add(hook, object, handler);
    return this;
  }

  /** Removes a hook that `on` has added. */
  off(event: HookEvent, object: ObjectName<S>, hook: (context: never) => unknown): this;
  off(event: HookEvent, hook: (context: never) => unknown): this;
  off(event: string, ...rest: unknown[]): this {
    const { hook, object, handler } = readHookArguments(event, rest);
    this.#host.hooks.remove(hook, object, handler);
    return this;
  }

  /** Loads the app, opens its stores, adds what they lack and applies the seeds. */
  init(): Promise<void> {
    this.#starting ??= this.#start().catch((error) => {
      this.#starting = undefined;
      throw error;
    });
    return this.#starting;
  }

  createContext<Typed extends AppSchema = S>(options: ContextOptions = {}): ContextFor<Typed> {
    checkOptions("createContext", options, ["isSystem", "user", "project", "locale"]);
    const { engine } = stateOf(this);
    return new Context(
      engine.session(callerFor(options, engine.model.config), "library"),
    ) as ContextFor<Typed>;
  }

  /** The end users' accounts, as trusted code. With tenancy, use those of a context that has a `project`. */
  get accounts(): AccountTools {
    return this.createContext<Untyped>({ isSystem: true }).accounts;
  }

  /** Creates an account that is active at once, as the operator would. */
  async createUser({ project, ...user }: NewUser): Promise<Row> {
    const { engine } = stateOf(this);
    const caller = { ...callerFor({ project }, engine.model.config), isOperator: true };
    return ((await createUser.run(engine.session(caller, "library"), user)) as { user: Row }).user;
  }

  /** Waits for running writes, hooks, event handlers, jobs and mail, and closes the stores. What is still queued stays for the next start. */
  async close(): Promise<void> {
    await this.#starting?.catch(() => {});
    const state = states.get(this);
    // Until this is done, what is still running may ask the app for a context.
    await state?.app.stopWork();
    states.delete(this);
    this.#starting = undefined;
    await state?.app.close();
  }

  async #start(): Promise<void> {
    const { datasources: given = {}, config } = this.#options;
    const dir = this.#options.dir === undefined ? undefined : resolve(this.#options.dir);
    const source = { dir, config, objects: this.#objects, datasources: Object.keys(given) };
    const [imports, startedAt] = [new Set<string>(), Date.now()];
    const { model, logic, environment, warnings } = await load(source, imports);

    requireObjects(model, this.#host.hooks.objects());

    const purpose = purposes.get(this);
    const host = this.#host;
    const gate = purpose === "dev" ? new Gate() : undefined;
    const drivers = chooseDrivers(model, { dir, given, environment });
    const app = new App({
      model,
      logic,
      drivers,
      host,
      gate,
      features: [accounts(this.#directory, () => currentServices(state))],
    });
    const state: State = {
      app,
      get engine() {
        return app.engine;
      },
      environment,
      warnings,
      source,
      startedAt,
      home: dir ?? process.cwd(),
      imports,
      directory: this.#directory,
      gate,
    };
    host.files = chooseFileStore(model.config, drivers.values(), state.home);
    host.openBucket = openBucket;
    host.mailer = chooseMailer(model.config, state);
    host.isDev = purpose === "dev";
    if (drivers.get(model.builtIns.users.datasource)?.capabilities.persistent)
      host.vault = new Vault(() => findVaultKeys(state));

    const start = (): Promise<Diagnostic[]> => app.start({ prunes: purpose === "dev" });
    state.warnings = [...warnings, ...(await retryWhileLocked(host.logger, start))];
    states.set(this, state);
    if (purpose !== "one-off") app.startWork();
    await app.sweep();
  }
}
