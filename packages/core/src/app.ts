import type { Diagnostic, Model } from "@plinth/schema";
import { type Driver, describeError, type Table } from "@plinth/types";
import { apiFor } from "./api/library/api.ts";
import { QueryCache } from "./api/logic/query-cache.ts";
import { ModelCatalog } from "./api/operations/catalog.ts";
import { idempotencyKeys } from "./api/operations/idempotent.ts";
import { automation } from "./features/automation/index.ts";
import { backups } from "./features/backups/index.ts";
import { delivery } from "./features/delivery/index.ts";
import { embeddings } from "./features/embeddings/index.ts";
import { erasure } from "./features/erasure/index.ts";
import { files } from "./features/files/index.ts";
import { jobs } from "./features/jobs/index.ts";
import { mail } from "./features/mail/index.ts";
import { relay } from "./features/relay/index.ts";
import { webhooks } from "./features/webhooks/index.ts";
import { type Logic, noLogic } from "./kernel/code/logic.ts";
import { Engine } from "./kernel/engine.ts";
import { sweep } from "./kernel/expiry.ts";
import type { AppHandle, Feature } from "./kernel/feature.ts";
import { Host } from "./kernel/host.ts";
import { Poller } from "./kernel/queue/poller.ts";
import { QueueWorker } from "./kernel/queue/queue-worker.ts";
import { type Migrated, type MigrateOptions, migrate } from "./migrate/migrate.ts";
import { applySeeds } from "./migrate/seeds.ts";
import { auditLog } from "./records/audit/audit.ts";
import { outbox } from "./records/outbox/log.ts";
import { trash } from "./records/trash/trash.ts";

const FEATURES: readonly Feature[] = [
  auditLog,
  trash,
  outbox,
  idempotencyKeys,
  delivery,
  jobs,
  mail,
  webhooks,
  automation,
  erasure,
  files,
  backups,
  embeddings,
  relay,
];

const UPKEEP_EVERY_MS = 3_600_000;

export interface AppParts {
  readonly model: Model;
  readonly logic?: Logic;
  /** By the name of the datasource. */
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly host?: Host;
  /** Those of the packages above core, such as accounts. */
  readonly features?: readonly Feature[];
  /** Where the engine may be swapped, all work on it passes this. */
  readonly gate?: { pass<T>(work: () => Promise<T>): Promise<T> };
}

/** An app from its start to its close. It builds the engine, and runs the features around it. */
export class App implements AppHandle {
  readonly host: Host;
  engine: Engine;
  isMigrated: Promise<boolean> = Promise.resolve(true);
  readonly #parts: AppParts;
  readonly #features: readonly Feature[];
  readonly #queue = new QueueWorker(this);
  readonly #poller: Poller;
  #detachers: (() => void)[] = [];
  #upkeepTimer: NodeJS.Timeout | undefined;

  constructor(parts: AppParts) {
    this.#parts = parts;
    this.#features = [...FEATURES, ...(parts.features ?? [])];
    this.host = parts.host ?? new Host(console);
    this.engine = this.#build(parts.model, parts.logic ?? noLogic());
    const workers = this.#features.flatMap((feature) => feature.worker?.(this) ?? []);
    this.#poller = new Poller(this.host, [this.#queue, ...workers]);
    this.host.onQueued = (consumers) => this.#poller.notify(this.#queue, consumers);
  }

  use<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    const { gate } = this.#parts;
    return gate ? gate.pass(() => work(this.engine)) : work(this.engine);
  }

  /** Opens the stores, applies the model and the seeds, and returns the warnings. If that fails, it closes them again. */
  async start(options: MigrateOptions = {}): Promise<Diagnostic[]> {
    this.host.isStopping = false;
    this.#detachers = this.#features.flatMap((feature) => feature.attach?.(this) ?? []);
    const applying = this.#apply(options);
    this.isMigrated = applying.then(
      () => true,
      () => false,
    );
    try {
      return await applying;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async connect(): Promise<void> {
    for (const driver of this.engine.drivers.values()) await driver.connect();
  }

  /** Brings the open stores up to the model. */
  migrate(options: MigrateOptions): Promise<Migrated> {
    return this.#migrate(this.engine, options);
  }

  /** Creates the seeds that are due, and returns a warning for each that is skipped. */
  seed(): Promise<Diagnostic[]> {
    return applySeeds(this.engine.session({ isSystem: true }, "library").quiet());
  }

  /** Migrates to another model, and serves that from then on. If it throws, the old one is still in place. */
  async swap(model: Model, logic: Logic, options: MigrateOptions): Promise<Migrated> {
    const [previous, next] = [this.engine, this.#build(model, logic)];
    const migrated = await this.#migrate(next, options);
    this.engine = next;
    for (const feature of this.#features) feature.reloaded?.();
    this.#poller.start();
    await previous.passwords.close();
    return migrated;
  }

  /** Starts the workers and the hourly upkeep, for an app that stays to serve. */
  startWork(): void {
    this.#poller.start();
    void this.upkeep();
    this.#upkeepTimer = setInterval(
      () => this.sweep().then(() => this.upkeep()),
      UPKEEP_EVERY_MS,
    ).unref();
  }

  /** Does all that is due in the queue, and gives the milliseconds until more is. */
  settle(): Promise<number> {
    return this.#poller.settle(this.#queue);
  }

  /** Ends the streams, and waits for the work that is running. The stores stay open. */
  async stopWork(): Promise<void> {
    clearInterval(this.#upkeepTimer);
    this.host.isStopping = true;
    this.host.endStreams();
    await this.#poller.stop();
    await this.host.tasks.finish();
  }

  /** Deletes expired tokens, stored answers and counts. They are refused anyway, so a failure can wait for the next sweep. */
  sweep(): Promise<void> {
    return this.host.tasks.start(this.#sweep(this.engine), () => {});
  }

  async upkeep(): Promise<void> {
    const { tasks, logger } = this.host;
    const report = (error: unknown): void =>
      logger.error({ error: describeError(error) }, "upkeep failed, and runs again in an hour");
    await Promise.all(
      this.#features.map(({ upkeep }) => upkeep && tasks.start(upkeep(this.engine), report)),
    );
  }

  async close(): Promise<void> {
    const { tasks, cluster } = this.host;
    await tasks.finish();
    await cluster.leave();
    // What the others said meanwhile may have started more.
    await tasks.finish();
    for (const detach of this.#detachers.splice(0)) detach();
    await Promise.all([...this.engine.drivers.values()].map((driver) => driver.close()));
    await this.engine.passwords.close();
  }

  #build(model: Model, logic: Logic): Engine {
    const cache = new QueryCache(logic);
    return new Engine({
      model,
      logic,
      drivers: this.#parts.drivers,
      host: this.host,
      features: this.#features,
      catalog: new ModelCatalog(model, logic, cache),
      api: apiFor,
      listeners: [cache],
    });
  }

  async #apply(options: MigrateOptions): Promise<Diagnostic[]> {
    const { engine } = this;
    await this.connect();
    // First, so that it hears of each record that an older process writes after the change.
    await this.host.cluster.join(
      await engine.driver(engine.model.builtIns.users.datasource).coordinator?.(),
    );
    return [...(await this.migrate(options)).warnings, ...(await this.seed())];
  }

  async #migrate(engine: Engine, options: MigrateOptions): Promise<Migrated> {
    const { model, drivers } = engine;
    const migrated = await migrate(
      model,
      drivers,
      (datasource) => this.#tablesIn(model, datasource),
      options,
    );
    engine.migratedTables = migrated.tables;
    for (const feature of options.isPlan ? [] : this.#features)
      await feature.migrated?.(engine, options.isReload ?? false);
    return migrated;
  }

  async #sweep({ model, drivers }: Engine): Promise<void> {
    await this.host.cluster.sweep();
    for (const [datasource, driver] of drivers)
      for (const table of this.#tablesIn(model, datasource)) await sweep(driver, table);
  }

  #tablesIn(model: Model, datasource: string): Table[] {
    const objects = [...model.objects.values()].filter(
      (object) => object.datasource === datasource,
    );
    return this.#features.flatMap((feature) => feature.tables?.(objects, model) ?? []);
  }
}
