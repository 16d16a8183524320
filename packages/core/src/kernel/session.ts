import { randomUUID } from "node:crypto";
import {
  type Action,
  didYouMean,
  EVERYTHING,
  type ObjectModel,
  type TimeZone,
} from "@plinth/schema";
import {
  type Asker,
  type Caller,
  type Clock,
  callerKey,
  describeError,
  type Limits,
  msg,
  NotFoundError,
  quote,
  type Reader,
  type Scalar,
  stopFor,
  type Transaction,
  type Translate,
} from "@plinth/types";
import type { Access } from "./access/access.ts";
import type { Trust } from "./access/accesses.ts";
import { isAnonymous, lackOf, projectNeeded, refusalFor, signInFirst } from "./access/refusals.ts";
import { isInScope } from "./access/rights.ts";
import { AskingReader } from "./asking-reader.ts";
import { Budget } from "./budget.ts";
import { runApart } from "./code/ambient.ts";
import { LogicError } from "./code/errors.ts";
import type { Frame } from "./code/frame.ts";
import type { Engine } from "./engine.ts";
import { ProjectReader, ProjectTransaction, type ProjectView } from "./transaction/in-project.ts";
import { runUnit, type Unit, type UnitKind } from "./transaction/unit.ts";

type Parts = Pick<
  Session,
  "engine" | "caller" | "origin" | "access" | "unit" | "frame" | "budget" | "hasLeft" | "timeZone"
>;

const STAYS = (): boolean => false;

/**
 * One caller's place in the engine: who is calling, with what rights, and inside which transaction. Every
 * stage is handed one. It never changes, and a narrower one is made from it.
 */
export class Session {
  readonly engine: Engine;
  readonly caller: Caller;
  /** A protocol's calls have bounded pages, and cannot reach objects with `enable_api: false`. */
  readonly origin: "protocol" | "library";
  readonly access: Access;
  readonly unit: Unit | undefined;
  readonly frame: Frame;
  /** Of the request that the session serves. A program's own calls have none. */
  readonly budget: Budget | undefined;
  /** Whether the caller of that request has hung up before its answer. */
  readonly hasLeft: (() => boolean) | undefined;
  /** The config's, except while a query with a `time_zone` is planned. */
  readonly timeZone: TimeZone;

  constructor({ engine, caller, origin, access, unit, frame, budget, hasLeft, timeZone }: Parts) {
    this.engine = engine;
    this.caller = caller;
    this.origin = origin;
    this.access = access;
    this.unit = unit;
    this.frame = frame;
    this.budget = budget;
    this.hasLeft = hasLeft;
    this.timeZone = timeZone;
  }

  /** Whom a write names as its author, and a query as `$current_user.id`. */
  get callerId(): string | null {
    return this.caller.user?.id ?? this.caller.author ?? null;
  }

  get limits(): Limits {
    return this.engine.model.config.limits;
  }

  get clock(): Clock {
    return this.engine.model.config.clock;
  }

  /** Into the caller's language. */
  get translate(): Translate {
    return this.engine.model.phrasebook.translator(this.caller.locale);
  }

  /** What the app's code reads during a request is no part of the answer. */
  get answerBudget(): Budget | undefined {
    return this.origin === "protocol" ? this.budget : undefined;
  }

  /** For one piece of a stream, which may be as large as a whole answer. */
  withNewBudget(answerBytes: number = this.limits.answer_bytes): Session {
    return this.#with({
      budget: this.budget && new Budget({ ...this.limits, answer_bytes: answerBytes }),
    });
  }

  inZone(timeZone: TimeZone): Session {
    return this.#with({ timeZone });
  }

  within(unit: Unit): Session {
    return this.#with({ unit });
  }

  outsideUnit(): Session {
    return this.#with({ unit: undefined });
  }

  /** Inside a function of the app's, whose calls are a program's and not a protocol's. */
  inFrame(frame: Frame): Session {
    return this.#with({ frame, origin: "library" });
  }

  /** For work that handles these values, which no listing or log may then show. */
  knowing(secrets: readonly Scalar[]): Session {
    return this.inFrame({ ...this.frame, secrets: [...this.frame.secrets, ...secrets] });
  }

  /** For writes that bring in what has happened elsewhere. They fire no automation, and only set timers. */
  quiet(): Session {
    return this.#with({ frame: { ...this.frame, isQuiet: true } });
  }

  /** Shows each plan that is read outside a transaction, also those of the app's hooks. */
  noting(onRead: Frame["onRead"]): Session {
    return this.#with({ frame: { ...this.frame, onRead } });
  }

  /** The same caller, for what the runtime or the app's own code does on their behalf. */
  trusted(trust: Exclude<Trust, "caller"> = "runtime"): Session {
    return this.#with({ origin: "library", access: this.engine.accesses.for(this.caller, trust) });
  }

  /** The same request and transaction, once it has turned out who calls. */
  as(who: Caller): Session {
    const caller = { ...this.caller, ...who };
    return this.#with({
      caller,
      access: this.engine.accesses.for(caller, who.isSystem ? "system" : "caller"),
    });
  }

  /** A program's own call has no correlation id until it needs one. */
  correlated(): Session {
    if (this.caller.request) return this;
    return this.#with({
      caller: {
        ...this.caller,
        request: { correlationId: randomUUID(), address: "", isDev: false },
      },
    });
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

  /** Whether the caller has a permission string. A project's owner has all, but for `admin:all` and what projects share. */
  holds(permission: string): boolean {
    if (this.caller.isSystem) return true;
    const { inside, outside } = this.access.standings;
    const [resource = ""] = permission.split(":");
    const isShared = [...this.engine.model.objects.values()].some(
      ({ scope, permissions }) => scope === "global" && permissions.resources.includes(resource),
    );
    const standing = isShared ? outside : inside;
    const isHeld =
      permission === EVERYTHING
        ? outside.holdsAll
        : standing.holdsAll || standing.hasPermission(permission);
    return isHeld && isInScope(this.caller, permission);
  }

  requireWritable(): void {
    for (const { expiry } of this.frame.runs) if (expiry) throw expiry;
    if (this.frame.isReadOnly)
      throw new LogicError({
        message: msg`${quote(this.frame.trail.at(-1) ?? "")} may only read. Move the write into a command.`,
        code: "READ_ONLY",
      });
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
    if (lacksProject && this.frame.trail.length > 0) throw projectNeeded(object.name);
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
    if (this.unit?.covers(datasource)) return this.unit.open(datasource);
    return new AskingReader(
      this.engine.driver(datasource),
      this.#asker(this.#mayWrite),
      this.frame.onRead,
    );
  }

  /** For a read that takes many queries. It throws once the whole has had its time, or its caller has left. */
  readCheck(): () => void {
    const stop = stopFor(this.#asker(this.#mayWrite));
    return () => {
      const reason = stop();
      if (reason) throw reason;
    };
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

  /** Runs the work so that all of it is kept or none: in a transaction, or in a savepoint of one. `code` names the app's function, if it is one. */
  atomically<T>(kind: UnitKind, work: (session: Session) => Promise<T>, code?: string): Promise<T> {
    const inUnit = (unit: Unit): Promise<T> =>
      code === undefined
        ? work(this.within(unit))
        : unit.runningCode(code, () => work(this.within(unit)));
    if (this.unit) return this.unit.nest(inUnit);
    const rewindBudget = this.budget?.mark();
    const attempt = (unit: Unit): Promise<T> => {
      rewindBudget?.();
      return inUnit(unit);
    };
    return runUnit(this.engine, kind, attempt, this.#asker(kind !== "reads"));
  }

  /** Runs code of the app's once the transaction is committed. Its failure is logged, and undoes nothing. */
  afterCommit(name: string, step: (outside: Session) => Promise<void>): void {
    const { unit, engine, frame } = this;
    if (frame.isReplay) return;
    const outside = this.#with({ unit: undefined, frame: { ...frame, runs: [] } });
    const logFailure = (error: unknown): void =>
      engine.host.logger.error(
        { correlation_id: this.caller.request?.correlationId, error: describeError(error) },
        `${name} failed`,
      );
    unit?.afterCommit(() =>
      runApart(() => unit.afterCommitQueue.add(engine.host.tasks, () => step(outside), logFailure)),
    );
  }

  #with(changes: Partial<Parts>): Session {
    const { engine, caller, origin, access, unit, frame, budget, hasLeft, timeZone } = this;
    return new Session({
      engine,
      caller,
      origin,
      access,
      unit,
      frame,
      budget,
      hasLeft,
      timeZone,
      ...changes,
    });
  }

  get #mayWrite(): boolean {
    return this.unit !== undefined || (this.frame.trail.length > 0 && !this.frame.isReadOnly);
  }

  /** Work that may write goes on to its end, whether or not its caller waits for it. */
  #asker(mayWrite: boolean): Asker {
    return {
      key: this.budget && callerKey(this.caller),
      readSeconds: this.limits.read_seconds,
      hasLeft: mayWrite ? STAYS : (this.hasLeft ?? STAYS),
    };
  }

  #viewFor({ datasource }: ObjectModel): ProjectView | undefined {
    const tables = this.engine.perProjectTables.get(datasource);
    return tables && { project: this.caller.project, isPerProject: (table) => tables.has(table) };
  }
}
