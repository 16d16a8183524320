import type { Model, ObjectModel } from "@plinth/schema";
import type {
  Api,
  Caller,
  Column,
  Driver,
  Limits,
  Table,
  Transaction,
  Untyped,
} from "@plinth/types";
import { Accesses } from "./access/accesses.ts";
import { Budget } from "./budget.ts";
import { OUTSIDE_CODE } from "./code/frame.ts";
import type { Logic, Subscription } from "./code/logic.ts";
import type { Feature, WriteObserver } from "./feature.ts";
import type { Host } from "./host.ts";
import type { Listener } from "./listener.ts";
import type { Catalog } from "./operation.ts";
import { PasswordHasher } from "./passwords/password-hasher.ts";
import { Session } from "./session.ts";
import { runUnit } from "./transaction/unit.ts";

/** What `app.ts` builds an engine from. The last four come from the layers above. */
export interface EngineParts {
  readonly model: Model;
  readonly logic: Logic;
  /** By the name of the datasource. */
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly host: Host;
  readonly features: readonly Feature[];
  readonly catalog: Catalog;
  /** The `api` that the app's own code is handed. */
  readonly api: (session: Session) => Api<Untyped>;
  /** Those that live only as long as this model. The host has the others. */
  readonly listeners: readonly Listener[];
}

function perProjectTablesOf({ objects }: Model): Map<string, Set<string>> {
  const tables = new Map<string, Set<string>>();
  for (const { datasource, table } of objects.values()) {
    if (table.perProject)
      tables.set(datasource, (tables.get(datasource) ?? new Set<string>()).add(table.name));
  }
  return tables;
}

/** One model, with the drivers that hold its records. It is the context under all work, and a reload replaces it whole. */
export class Engine {
  readonly model: Model;
  readonly logic: Logic;
  readonly drivers: EngineParts["drivers"];
  readonly host: Host;
  readonly features: readonly Feature[];
  readonly catalog: Catalog;
  readonly api: EngineParts["api"];
  readonly observers: readonly WriteObserver[];
  readonly accesses: Accesses;
  readonly passwords: PasswordHasher;
  /** By datasource, for those that have any. */
  readonly perProjectTables: ReadonlyMap<string, ReadonlySet<string>>;
  /** Each datasource's tables as the last migration left them, with what is no longer declared too. */
  migratedTables: ReadonlyMap<string, ReadonlyMap<string, Table>> = new Map();
  readonly #listeners: readonly Listener[];

  constructor({ model, logic, drivers, host, features, catalog, api, listeners }: EngineParts) {
    this.model = model;
    this.logic = logic;
    this.drivers = drivers;
    this.host = host;
    this.features = features;
    this.catalog = catalog;
    this.api = api;
    this.observers = features.flatMap(({ observer }) => observer ?? []);
    this.accesses = new Accesses(model.config);
    this.passwords = new PasswordHasher(model.config);
    this.perProjectTables = perProjectTablesOf(model);
    this.#listeners = listeners;
  }

  get limits(): Limits {
    return this.model.config.limits;
  }

  /** A protocol gives `hasLeft`, which tells whether the caller has hung up. */
  session(caller: Caller, origin: Session["origin"], hasLeft?: () => boolean): Session {
    const access = this.accesses.for(caller, caller.isSystem ? "system" : "caller");
    return new Session({
      engine: this,
      caller,
      origin,
      access,
      unit: undefined,
      frame: OUTSIDE_CODE,
      budget: origin === "protocol" ? new Budget(this.limits) : undefined,
      hasLeft,
      timeZone: this.model.config.timeZone,
    });
  }

  get listeners(): Listener[] {
    return [...this.#listeners, ...this.host.listeners];
  }

  /** Whether anything at all may want to know of an event. */
  get hasListeners(): boolean {
    const hasConsumers = this.logic.subscriptions.size + this.model.automations.size > 0;
    return hasConsumers || this.listeners.some(({ isIdle }) => !isIdle);
  }

  listenersFor(event: string): Listener[] {
    return this.listeners.filter((listener) => !listener.isIdle && listener.wants(event));
  }

  subscriptionsTo(event: string): Subscription[] {
    return [...this.logic.subscriptions.values()].filter(({ on }) => on.includes(event));
  }

  /** What the features hand to the app's hooks and handlers, such as `enqueue` and `mail`. */
  toolsFor(session: Session): object {
    return Object.assign({}, ...this.features.map((feature) => feature.toolsFor?.(session)));
  }

  /** An object's columns in the store, which include those of removed fields. */
  storedColumns(object: ObjectModel): readonly Column[] {
    return (this.storedTables(object.datasource).get(object.table.name) ?? object.table).columns;
  }

  storedTables(datasource: string): ReadonlyMap<string, Table> {
    return this.migratedTables.get(datasource) ?? new Map();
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
}
