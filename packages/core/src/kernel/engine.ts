import type { Diagnostic, Model, ObjectModel } from "@plinth/schema";
import {
  type Api,
  type Caller,
  COUNTERS,
  type Column,
  type Driver,
  type Limits,
  type Table,
  type Transaction,
  type Untyped,
} from "@plinth/types";
import { apiFor } from "../api/library/api.ts";
import { QueryCache } from "../api/logic/query-cache.ts";
import { Catalog } from "../api/operations/catalog.ts";
import { IDEMPOTENCY_KEYS } from "../api/operations/idempotent.ts";
import { collectFiles } from "../features/files/collect.ts";
import { type Migrated, type MigrateOptions, migrate } from "../migrate/migrate.ts";
import { MIGRATIONS } from "../migrate/migrations/applied.ts";
import { SEEDS } from "../migrate/seed-table.ts";
import { applySeeds } from "../migrate/seeds.ts";
import { FILES } from "../records/attachments/table.ts";
import { AUDIT } from "../records/audit/audit.ts";
import { EVENTS } from "../records/outbox/log.ts";
import { TRASH } from "../records/trash/trash.ts";
import { Accesses } from "./access/accesses.ts";
import { Budget } from "./budget.ts";
import { OUTSIDE_CODE } from "./code/frame.ts";
import { type Logic, noLogic, type Subscription } from "./code/logic.ts";
import { sweep } from "./expiry.ts";
import { Host, type Listener } from "./host.ts";
import { PasswordHasher } from "./passwords/password-hasher.ts";
import { DELIVERIES } from "./queue/queue.ts";
import { Session } from "./session.ts";
import { runUnit } from "./transaction/unit.ts";

export interface EngineOptions {
  readonly logic?: Logic;
  readonly host?: Host;
}

function perProjectTablesOf({ objects }: Model): Map<string, Set<string>> {
  const tables = new Map<string, Set<string>>();
  for (const { datasource, table } of objects.values()) {
    if (table.perProject)
      tables.set(datasource, (tables.get(datasource) ?? new Set<string>()).add(table.name));
  }
  return tables;
}

/** A model and the drivers that hold its records. */
export class Engine {
  readonly model: Model;
  /** By the name of the datasource. */
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly catalog: Catalog;
  readonly accesses: Accesses;
  readonly passwords: PasswordHasher;
  readonly logic: Logic;
  readonly host: Host;
  readonly queryCache: QueryCache;
  /** By datasource, for those that have any. */
  readonly perProjectTables: ReadonlyMap<string, ReadonlySet<string>>;
  #tables: Migrated["tables"] = new Map();
  #isApplied = Promise.resolve(true);

  constructor(model: Model, drivers: ReadonlyMap<string, Driver>, options: EngineOptions = {}) {
    this.model = model;
    this.drivers = drivers;
    this.logic = options.logic ?? noLogic();
    this.host = options.host ?? new Host(console);
    this.catalog = new Catalog(model, this.logic);
    this.queryCache = new QueryCache(this.logic);
    this.accesses = new Accesses(model.config);
    this.passwords = new PasswordHasher(model.config);
    this.perProjectTables = perProjectTablesOf(model);
  }

  get limits(): Limits {
    return this.model.config.limits;
  }

  /** Resolves when the stores fit the model, or to false if they never will. */
  get isApplied(): Promise<boolean> {
    return this.#isApplied;
  }

  /** Opens the stores and applies the model. Returns the warnings. */
  async start(options: MigrateOptions = {}): Promise<Diagnostic[]> {
    const applying = this.#apply(options);
    this.#isApplied = applying.then(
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
    for (const driver of this.drivers.values()) await driver.connect();
  }

  /** Brings the open stores up to the model. */
  async migrate(options: MigrateOptions): Promise<Migrated> {
    const migrated = await migrate(
      this.model,
      this.drivers,
      (datasource) => this.#ownTables(datasource),
      options,
    );
    this.#tables = migrated.tables;
    return migrated;
  }

  /** Creates the seeds that are due, and returns a warning for each that is skipped. */
  seed(): Promise<Diagnostic[]> {
    return applySeeds(this.session({ isSystem: true }, "library"));
  }

  session(caller: Caller, origin: Session["origin"]): Session {
    const access = this.accesses.for(caller, caller.isSystem ? "system" : "caller");
    return new Session({
      engine: this,
      caller,
      origin,
      access,
      unit: undefined,
      frame: OUTSIDE_CODE,
      budget: origin === "protocol" ? new Budget(this.model.config.limits) : undefined,
    });
  }

  /** Whether anything at all may want to know of an event. */
  get hasListeners(): boolean {
    const { listeners, cluster } = this.host;
    return (
      this.logic.subscriptions.size > 0 ||
      listeners.size > 0 ||
      this.queryCache.isListening ||
      cluster.hasOthers
    );
  }

  listenersFor(event: string): Listener[] {
    const { listeners, relay } = this.host;
    return [this.queryCache, ...listeners, ...(relay ? [relay] : [])].filter((listener) =>
      listener.wants(event),
    );
  }

  subscriptionsTo(event: string): Subscription[] {
    return [...this.logic.subscriptions.values()].filter(({ on }) => on.includes(event));
  }

  /** For an app's own code. The pipeline asks for it here, since it leads back into the pipeline. */
  api(session: Session): Api<Untyped> {
    return apiFor(session);
  }

  /** An object's columns in the store, which include those of removed fields. */
  storedColumns(object: ObjectModel): readonly Column[] {
    return (this.storedTables(object.datasource).get(object.table.name) ?? object.table).columns;
  }

  storedTables(datasource: string): ReadonlyMap<string, Table> {
    return this.#tables.get(datasource) ?? new Map();
  }

  /** For the runtime's own upkeep. It sees all projects, and checks nothing. */
  inTransaction<T>(datasource: string, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return runUnit(this, "record", async (unit) => work(await unit.open(datasource)));
  }

  driver(datasource: string): Driver {
    const driver = this.drivers.get(datasource);
    if (!driver) throw new Error(`The datasource ${datasource} has no driver.`);
    return driver;
  }

  /** Resolves if every store answers. */
  async ping(): Promise<void> {
    await Promise.all([...this.drivers.values()].map((driver) => driver.ping()));
  }

  /** Deletes expired tokens, stored answers and counts. */
  async sweep(): Promise<void> {
    await this.host.cluster.sweep();
    for (const [datasource, driver] of this.drivers) {
      for (const table of this.#ownTables(datasource)) await sweep(driver, table);
    }
  }

  /** Removes the uploads that no record holds. */
  async collectFiles(): Promise<void> {
    for (const datasource of this.drivers.keys())
      if (this.storedTables(datasource).has(FILES.name)) await collectFiles(this, datasource);
  }

  async close(): Promise<void> {
    await this.host.tasks.finish();
    await this.host.cluster.leave();
    // What the others said meanwhile may have started more.
    await this.host.tasks.finish();
    await Promise.all([...this.drivers.values()].map((driver) => driver.close()));
    await this.passwords.close();
  }

  async #apply(options: MigrateOptions): Promise<Diagnostic[]> {
    await this.connect();
    // First, so that it hears of each record that an older process writes after the change.
    await this.host.cluster.join(
      await this.driver(this.model.builtIns.users.datasource).coordinator?.(),
    );
    return [...(await this.migrate(options)).warnings, ...(await this.seed())];
  }

  /** The runtime's tables. An app that keeps no history or trash gets none for them. */
  #ownTables(datasource: string): Table[] {
    const objects = [...this.model.objects.values()].filter(
      (object) => object.datasource === datasource,
    );
    const tables = [COUNTERS, SEEDS, IDEMPOTENCY_KEYS];
    if (this.model.migrations.length > 0) tables.push(MIGRATIONS);
    if (objects.some(({ enableAudit }) => enableAudit)) tables.push(AUDIT);
    if (objects.some(({ enableTrash }) => enableTrash)) tables.push(TRASH);
    if (objects.some(({ files }) => files.length > 0)) tables.push(FILES);
    if (objects.some(({ builtIn }) => builtIn))
      tables.push(
        EVENTS,
        DELIVERIES,
        ...this.host.extensions.flatMap((extension) => extension.tables),
      );
    return tables;
  }
}
