import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Context, findFailedDelivery, listEvents } from "@plinth/core";
import { MemoryDriver } from "@plinth/driver-memory";
import { loadApp } from "@plinth/schema";
import {
  type AppSchema,
  type AppsOwnSchema,
  type Caller,
  isPlainObject,
  type Row,
  type TypedContext,
  type User,
} from "@plinth/types";
import { type ContextOptions, callerFor } from "./context.ts";
import { checkOptions, Plinth, type PlinthOptions } from "./plinth.ts";
import { stateOf } from "./state.ts";

/** The options of `createTestApp`. */
export interface TestAppOptions extends Pick<PlinthOptions, "config" | "logger"> {}

/** An app in memory, to call as any user. */
export class TestApp<S extends AppSchema = AppsOwnSchema> extends Plinth<S> {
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

  /** Waits for the `afterCommit` hooks, and until every event that is due has been handled. It throws if a subscription has. */
  async settle(): Promise<void> {
    const { app, engine } = stateOf(this);
    await app.poller.settle();
    const failed = await findFailedDelivery(engine);
    if (failed) throw new Error(`The subscription ${failed.subscription} failed: ${failed.error}`);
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
