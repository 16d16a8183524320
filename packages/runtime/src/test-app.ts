import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Context, findFailure, listEvents } from "@plinth/core";
import { MemoryDriver } from "@plinth/driver-memory";
import { later, loadApp, readDuration } from "@plinth/schema";
import {
  type AppSchema,
  type AppsOwnSchema,
  type Caller,
  isPlainObject,
  type Row,
  SetupError,
  type TypedContext,
  type User,
} from "@plinth/types";
import { type ContextOptions, callerFor } from "./context.ts";
import { Outgoing, type SentMail, type SentWebhook } from "./outgoing.ts";
import { checkOptions, Plinth, type PlinthOptions } from "./plinth.ts";
import { purposes, type State, stateOf } from "./state.ts";

/** The options of `createTestApp`. */
export interface TestAppOptions extends Pick<PlinthOptions, "config" | "logger"> {}

/** An app in memory, to call as any user. It has a clock of its own, and keeps its mail and webhooks in place of sending them. */
export class TestApp<S extends AppSchema = AppsOwnSchema> extends Plinth<S> {
  readonly #outgoing = new Outgoing();
  readonly #namesMailServer: boolean;
  #working: State | undefined;

  constructor(options: PlinthOptions) {
    super(options);
    this.#namesMailServer = options.config?.mail !== undefined;
    purposes.set(this, "one-off");
  }

  /** Its background work starts only once nothing can go out. */
  override async init(): Promise<void> {
    await super.init();
    const state = stateOf(this);
    if (this.#working === state) return;
    this.#working = state;
    this.#outgoing.intercept(state.app.host, this.#namesMailServer);
    state.app.startWork();
  }

  /** Trusted code, to set the scene and to look behind the permissions. */
  get system(): TypedContext<S> {
    return this.#contextFor({ isSystem: true });
  }

  /** A user who needs no account. With no user, an anonymous caller. */
  as(
    user?: User,
    options: Pick<ContextOptions, "project" | "locale" | "isSystem"> = {},
  ): TypedContext<S> {
    return this.#contextFor({ ...options, user });
  }

  /** Waits for the `afterCommit` hooks, and until every event and job that is due has been handled. It throws if one has failed. */
  async settle(): Promise<void> {
    const { app, engine } = stateOf(this);
    await app.settle();
    const failed = await findFailure(engine);
    if (failed) throw new Error(`The ${failed.name} failed: ${failed.error}`);
  }

  /** Moves the app's clock on by a length of time such as `3d`, and runs what is due on the way, each at its time. */
  async advance(by: string): Promise<void> {
    const length = readDuration(String(by));
    if (!length || length.amount < 0)
      throw new SetupError(
        "`advance` takes a length of time, such as 30s, 15m, 2h, 3d, 1w, 1mo or 1y.",
      );
    const { app, engine } = stateOf(this);
    const { clock, timeZone } = engine.model.config;
    const start = clock.now();
    // Only the jumps count, or the time that the runs take would push a chain of timers past the end.
    for (let left = later(start, length, timeZone) - start; left > 0; ) {
      const jump = Math.min(left, await app.settle());
      clock.moveAhead(jump);
      left -= jump;
    }
    await app.settle();
    await app.upkeep();
  }

  /** The mail that would have gone out so far, the oldest first. `settle` or `advance` sends what is queued. */
  mails(): SentMail[] {
    return [...this.#outgoing.mails];
  }

  /** The same for webhooks. */
  webhooks(): SentWebhook[] {
    return [...this.#outgoing.webhooks];
  }

  /** The events in the log, the oldest first, as the operator sees them. */
  async events(name?: string): Promise<Row[]> {
    const session = stateOf(this).engine.session({ isSystem: true }, "library");
    return (await listEvents(session, { name, limit: Number.MAX_SAFE_INTEGER })).items.reverse();
  }

  #contextFor(options: ContextOptions): TypedContext<S> {
    const { engine } = stateOf(this);
    const caller: Caller = {
      ...callerFor(options, engine.model.config),
      credential: { kind: "dev_headers" },
    };
    return new Context(
      engine.session(caller, options.isSystem ? "library" : "protocol"),
    ) as unknown as TypedContext<S>;
  }
}

/**
 * Starts the app in a folder on the memory driver, whatever database it names. Close it after the test.
 *
 * ```ts
 * const app = await createTestApp("./my-app");
 * await app.as({ id: "ada" }).object("tasks").create({ title: "Plan" });
 * await app.close();
 * ```
 */
export async function createTestApp<S extends AppSchema = AppsOwnSchema>(
  dir: string | URL,
  options: TestAppOptions = {},
): Promise<TestApp<S>> {
  checkOptions("createTestApp", options, ["config", "logger"]);
  const path = typeof dir === "string" ? dir : fileURLToPath(dir);
  const { config = {}, logger } = options;
  const named =
    loadApp({
      dir: resolve(path),
      config,
      environment: process.env,
    }).model?.config.datasources.keys() ?? [];
  const app = new TestApp<S>({
    dir: path,
    datasources: Object.fromEntries([...named].map((name) => [name, new MemoryDriver()])),
    config: { ...config, auth: { bcrypt_cost: 4, ...(isPlainObject(config.auth) && config.auth) } },
    logger,
  });
  await app.init();
  return app;
}
