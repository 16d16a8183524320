import { type Action, didYouMean, EVERYTHING, type ObjectModel } from "@plinth/schema";
import {
  type Caller,
  type Limits,
  msg,
  NotFoundError,
  quote,
  type Reader,
  type Transaction,
  type Translate,
} from "@plinth/types";
import type { Access } from "./access/access.ts";
import type { Trust } from "./access/accesses.ts";
import { isAnonymous, lackOf, refusalFor, signInFirst } from "./access/refusals.ts";
import { isInScope } from "./access/rights.ts";
import type { Engine } from "./engine.ts";
import { ProjectReader, ProjectTransaction, type ProjectView } from "./transaction/in-project.ts";
import { runUnit, type Unit, type UnitKind } from "./transaction/unit.ts";

/** Who is calling, with what rights, and inside which transaction. Every stage is handed one. */
export class Session {
  readonly engine: Engine;
  readonly caller: Caller;
  /** A protocol's calls have bounded pages, and cannot reach objects with `enable_api: false`. */
  readonly origin: "protocol" | "library";
  readonly access: Access;
  readonly unit: Unit | undefined;

  constructor(
    engine: Engine,
    caller: Caller,
    origin: Session["origin"],
    access: Access,
    unit: Unit | undefined,
  ) {
    this.engine = engine;
    this.caller = caller;
    this.origin = origin;
    this.access = access;
    this.unit = unit;
  }

  get limits(): Limits {
    return this.engine.model.config.limits;
  }

  /** Into the caller's language. */
  get translate(): Translate {
    return this.engine.model.phrasebook.translator(this.caller.locale);
  }

  within(unit: Unit): Session {
    return new Session(this.engine, this.caller, this.origin, this.access, unit);
  }

  /** The same caller, for what the runtime or the app's own code does on their behalf. */
  trusted(trust: Exclude<Trust, "caller"> = "runtime"): Session {
    return new Session(
      this.engine,
      this.caller,
      "library",
      this.engine.accesses.for(this.caller, trust),
      this.unit,
    );
  }

  /** The same request and transaction, once it has turned out who calls. */
  as(who: Pick<Caller, "user" | "project">): Session {
    const caller = { ...this.caller, ...who };
    return new Session(
      this.engine,
      caller,
      this.origin,
      this.engine.accesses.for(caller, "caller"),
      this.unit,
    );
  }

  reaches(object: ObjectModel): boolean {
    return object.enableApi || this.origin === "library";
  }

  /** The objects that this caller may know of. */
  objects(): ObjectModel[] {
    return [...this.engine.model.objects.values()].filter(
      (object) => this.reaches(object) && this.access.knows(object),
    );
  }

  object(name: string): ObjectModel {
    const object = this.engine.model.find(name);
    if (object && this.reaches(object)) return object;
    this.requireSignIn();
    const hint = didYouMean(
      name,
      this.objects().map((each) => each.shortName ?? each.name),
    );
    throw new NotFoundError(msg`There is no object ${quote(name)}. ${hint}`);
  }

  /** Whether the caller has a permission string. A project's owner has all but `admin:all`. */
  holds(permission: string): boolean {
    if (this.caller.isSystem) return true;
    const { inside, outside } = this.access.standings;
    const isHeld =
      permission === EVERYTHING
        ? outside.holdsAll
        : inside.holdsAll || inside.hasPermission(permission);
    return isHeld && isInScope(this.caller, permission);
  }

  requireSignIn(): void {
    if (isAnonymous(this.caller)) throw signInFirst();
  }

  /** For what spans objects, and so is for whoever may do anything at all. */
  requireAnyRight(): void {
    if (isAnonymous(this.caller) && this.objects().length === 0) throw signInFirst();
  }

  requirePermission(permission: string): void {
    this.requireSignIn();
    if (!this.holds(permission)) throw lackOf(permission);
  }

  require(object: ObjectModel, action: Action): void {
    const lacksProject = object.scope === "project" && this.caller.project === undefined;
    if (lacksProject || !this.access.allows(object, action))
      throw refusalFor(this.caller, object, action);
  }

  /** Sees the caller's project, and what all projects share. */
  reader(object: ObjectModel): Reader | Promise<Reader> {
    const reader = this.readerOfAllProjects(object);
    const view = this.#viewFor(object);
    return view ? Promise.resolve(reader).then((whole) => new ProjectReader(whole, view)) : reader;
  }

  readerOfAllProjects({ datasource }: ObjectModel): Reader | Promise<Reader> {
    return this.unit?.covers(datasource)
      ? this.unit.open(datasource)
      : this.engine.driver(datasource);
  }

  /** The running transaction, for a write to this object. */
  transaction(object: ObjectModel): Promise<Transaction> {
    if (!this.unit) throw new Error("A write needs a transaction.");
    const opening = this.unit.open(object.datasource);
    const view = this.#viewFor(object);
    return view
      ? opening.then((whole) => new ProjectTransaction(whole, view, object.table.name))
      : opening;
  }

  /** Runs the work so that all of it is kept or none: in a transaction, or in a savepoint of one. */
  atomically<T>(kind: UnitKind, work: (session: Session) => Promise<T>): Promise<T> {
    const inUnit = (unit: Unit): Promise<T> => work(this.within(unit));
    return this.unit ? this.unit.nest(inUnit) : runUnit(this.engine, kind, inUnit);
  }

  #viewFor({ datasource }: ObjectModel): ProjectView | undefined {
    const tables = this.engine.perProjectTables.get(datasource);
    return tables && { project: this.caller.project, isPerProject: (table) => tables.has(table) };
  }
}
