import { resolve } from "node:path";
import { Chores, createUser, Directory } from "@plinth/auth";
import { Context, Engine } from "@plinth/core";
import { type Diagnostic, didYouMean } from "@plinth/schema";
import {
  type AppSchema,
  type Driver,
  type IsUntyped,
  isPlainObject,
  type Row,
  SetupError,
  type TypedContext,
  type Untyped,
} from "@plinth/types";
import { type ContextOptions, callerFor } from "./context.ts";
import { chooseDrivers } from "./datasources.ts";
import { load } from "./load.ts";
import { developing, stateOf, states } from "./state.ts";

export interface PlinthOptions {
  /** The app's folder. */
  dir?: string;
  /** Drivers or URLs by name, in place of those in the config. Objects use `default` unless they say. */
  datasources?: Readonly<Record<string, Driver | string>>;
  /** Settings in the shape of `plinth.config.yml`, which they override. */
  config?: Readonly<Record<string, unknown>>;
}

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

const SWEEP_EVERY_MS = 3_600_000;

export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options))
    throw new SetupError(`${owner} takes an object with ${known.join(", ")}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown)
    throw new SetupError(`${owner} has no option \`${unknown}\`. ${didYouMean(unknown, known)}`);
}

/** An app: its objects, from a folder or from code, and the stores that hold their records. `S` is its generated `Schema`. */
export class Plinth<S extends AppSchema = Untyped> {
  readonly #options: PlinthOptions;
  readonly #objects: unknown[] = [];
  #starting: Promise<void> | undefined;
  #sweeper: NodeJS.Timeout | undefined;

  constructor(options: PlinthOptions = {}) {
    checkOptions("Plinth", options, ["dir", "datasources", "config"]);
    this.#options = options;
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

  /** Creates an account that is active at once, as the operator would. */
  async createUser({ project, ...user }: NewUser): Promise<Row> {
    const { engine } = stateOf(this);
    const caller = { ...callerFor({ project }, engine.model.config), isOperator: true };
    return ((await createUser.run(engine.session(caller, "library"), user)) as { user: Row }).user;
  }

  /** Waits for running writes and for mail that is on its way, and closes the stores. */
  async close(): Promise<void> {
    await this.#starting?.catch(() => {});
    const state = states.get(this);
    states.delete(this);
    this.#starting = undefined;
    clearInterval(this.#sweeper);
    await state?.chores.finish();
    await state?.engine.close();
  }

  async #start(): Promise<void> {
    const { datasources: given = {}, config } = this.#options;
    const dir = this.#options.dir === undefined ? undefined : resolve(this.#options.dir);
    const source = { dir, config, objects: this.#objects, datasources: Object.keys(given) };
    const [imports, startedAt] = [new Set<string>(), Date.now()];
    const { model, logic, environment, warnings } = await load(source, imports);

    const [directory, chores] = [new Directory(), new Chores()];
    const engine = new Engine(model, chooseDrivers(model, { dir, given, environment }), {
      validators: logic.validators,
      extensions: [directory],
    });
    const all = [...warnings, ...(await engine.start({ prunes: developing.has(this) }))];
    const state = {
      engine,
      environment,
      warnings: all,
      source,
      startedAt,
      home: dir ?? process.cwd(),
      imports,
      directory,
      chores,
    };
    states.set(this, state);

    // What has expired is refused anyway, so a sweep that fails can wait for the next.
    const sweep = (): void => chores.start(state.engine.sweep(), () => {});
    this.#sweeper = setInterval(sweep, SWEEP_EVERY_MS).unref();
    sweep();
    await chores.finish();
  }
}
