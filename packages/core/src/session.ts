import { didYouMean, type ObjectModel } from "@plinth/schema";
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
import {
  type Access,
  type Action,
  isAnonymous,
  refusalFor,
  signInFirst,
  TRUSTED,
} from "./access/access.ts";
import type { Engine } from "./engine.ts";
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

  /** The same caller, for what the runtime does on their behalf. */
  trusted(): Session {
    return new Session(this.engine, this.caller, "library", TRUSTED, this.unit);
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
    const object = this.engine.model.objects.get(name);
    if (object && this.reaches(object)) return object;
    this.requireSignIn();
    const hint = didYouMean(
      name,
      this.objects().map((each) => each.name),
    );
    throw new NotFoundError(msg`There is no object ${quote(name)}. ${hint}`);
  }

  requireSignIn(): void {
    if (isAnonymous(this.caller)) throw signInFirst();
  }

  require(object: ObjectModel, action: Action): void {
    if (!this.access.allows(object, action)) throw refusalFor(this.caller, object, action);
  }

  reader(object: ObjectModel): Reader | Promise<Reader> {
    const { datasource } = object;
    return this.unit?.covers(datasource)
      ? this.unit.open(datasource)
      : this.engine.driver(datasource);
  }

  /** The running transaction, for a write to this object. */
  transaction(object: ObjectModel): Promise<Transaction> {
    if (!this.unit) throw new Error("A write needs a transaction.");
    return this.unit.open(object.datasource);
  }

  /** Runs the work so that all of it is kept or none: in a transaction, or in a savepoint of one. */
  atomically<T>(kind: UnitKind, work: (session: Session) => Promise<T>): Promise<T> {
    const inUnit = (unit: Unit): Promise<T> => work(this.within(unit));
    return this.unit ? this.unit.nest(inUnit) : runUnit(this.engine, kind, inUnit);
  }
}
