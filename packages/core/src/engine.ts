import type { Diagnostic, Model, ObjectModel, Rule, Validator } from "@plinth/schema";
import type { Caller, Column, Driver } from "@plinth/types";
import { type Access, accessFor } from "./access/access.ts";
import { type Api, apiFor } from "./library/api.ts";
import { Catalog } from "./operations/catalog.ts";
import { Session } from "./session.ts";
import { type Migrated, migrate } from "./store/migrate.ts";
import { applySeeds } from "./store/seeds.ts";
import { PasswordHasher } from "./write/password-hasher.ts";

/** A model and the drivers that hold its records. */
export class Engine {
  readonly model: Model;
  /** By the name of the datasource. */
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly catalog: Catalog;
  readonly passwords: PasswordHasher;

  /** The function behind each custom rule. */
  readonly validators: ReadonlyMap<Rule, Validator>;
  #tables: Migrated["tables"] = new Map();

  constructor(
    model: Model,
    drivers: ReadonlyMap<string, Driver>,
    validators: ReadonlyMap<Rule, Validator> = new Map(),
  ) {
    this.validators = validators;
    this.model = model;
    this.drivers = drivers;
    this.catalog = new Catalog(model);
    this.passwords = new PasswordHasher(model.config.bcryptCost);
  }

  /** Opens the stores, brings them up to the model and applies the seeds. Returns the warnings. */
  async start(): Promise<Diagnostic[]> {
    try {
      for (const driver of this.drivers.values()) await driver.connect();
      const { warnings, tables } = await migrate(this.model, this.drivers);
      this.#tables = tables;
      return [...warnings, ...(await applySeeds(this.session({ isSystem: true }, "library")))];
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  session(caller: Caller, origin: Session["origin"], access: Access = accessFor(caller)): Session {
    return new Session(this, caller, origin, access, undefined);
  }

  /** For an app's own code. The pipeline asks for it here, since it leads back into the pipeline. */
  api(session: Session): Api {
    return apiFor(session);
  }

  /** An object's columns in the store, which include those of removed fields. */
  storedColumns(object: ObjectModel): readonly Column[] {
    return (this.#tables.get(object) ?? object.table).columns;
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

  async close(): Promise<void> {
    await Promise.all([...this.drivers.values()].map((driver) => driver.close()));
    await this.passwords.close();
  }
}
