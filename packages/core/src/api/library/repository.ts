import type { ObjectModel } from "@plinth/schema";
import {
  type AggregateQuery,
  type BulkOptions,
  type ExpandQuery,
  type Filter,
  type Filtered,
  isPlainObject,
  type Json,
  type Page,
  type Query,
  type Row,
  type Values,
  type Zoned,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { history } from "../../records/audit/history.ts";
import { type Parameters, readParameters } from "../../records/plan/parameters.ts";
import { aggregate, distinct } from "../../records/read/aggregate.ts";
import { count, find, findById, page } from "../../records/read/find.ts";
import { transitions } from "../../records/rules/transitions.ts";
import { listTrash } from "../../records/trash/trash.ts";
import * as writes from "../../records/write/entry-points.ts";
import { noSuchRecord, readVersions } from "../operations/verbs.ts";
import { callForProgram } from "./call.ts";

/** The values for a create or an update, by field name. */
export type RecordData = object;

/** Like `find`, a list has no default limit. */
function readWindow(options: unknown): Parameters<"limit" | "skip"> {
  return {
    limit: Number.MAX_SAFE_INTEGER,
    ...readParameters(options, ["limit", "skip"], "options"),
  };
}

/**
 * The reads and writes of one object's records, with the rights of the context that it came from.
 *
 * ```ts
 * const open = await context.object("tasks").find({ filters: { status: "open" }, sort: "-due" });
 * ```
 */
export class Repository<Item = Row> {
  readonly #session: Session;
  readonly #object: ObjectModel;

  constructor(session: Session, object: ObjectModel) {
    this.#session = session;
    this.#object = object;
  }

  /** Every matching record, unless the query has a `limit`. */
  find(query?: Query): Promise<Item[]> {
    return this.#items((session, object) => find(session, object, query));
  }

  page(query?: Query): Promise<Page<Item>> {
    return this.#items((session, object) => page(session, object, query));
  }

  /** Inside a transaction, the record stays locked until the end. */
  findOne(
    idOrQuery: string | Query,
    options?: Pick<ExpandQuery, "fields" | "expand">,
  ): Promise<Item | null> {
    return this.#items(async (session, object) => {
      const projection = readParameters(options, ["fields", "expand"], "options");
      const lock = session.unit && "update";
      if (isPlainObject(idOrQuery))
        return (await find(session, object, { ...idOrQuery, ...projection }, 1, lock))[0] ?? null;
      return findById(session, object, idOrQuery, projection, lock);
    });
  }

  count(query?: Filtered & Pick<Query, "search" | "time_zone">): Promise<number> {
    return this.#call((session, object) => count(session, object, query));
  }

  distinct(field: string, filters?: Filter, options?: Zoned): Promise<Json[]> {
    return this.#call((session, object) => {
      const zoned = readParameters(options, ["time_zone"], "options");
      return distinct(session, object, { field, filters, ...zoned });
    });
  }

  aggregate(query: AggregateQuery): Promise<Values[]> {
    return this.#call((session, object) => aggregate(session, object, query));
  }

  create(data: RecordData): Promise<Item> {
    return this.#items((session, object) => writes.create(session, object, data));
  }

  createMany(records: readonly RecordData[]): Promise<Item[]> {
    return this.#items((session, object) => writes.createMany(session, object, records));
  }

  /** Gives null if there is no such record. With `version`, it throws if the record has moved on. */
  update(id: string, data: RecordData, options?: { version?: number }): Promise<Item | null> {
    return this.#items(async (session, object) => {
      const { version } = readParameters(options, ["version"], "options");
      return (
        (await writes.update(session, object, id, data, readVersions(version))) ??
        this.#missing(id, null)
      );
    });
  }

  upsert(request: { on: string | readonly string[]; data: RecordData }): Promise<Item> {
    return this.#items((session, object) => {
      const { on, data } = readParameters(request, ["on", "data"], "upsert");
      return writes.upsert(session, object, on, data);
    });
  }

  /** Gives false if there is no such record. */
  delete(id: string, options?: { version?: number }): Promise<boolean> {
    return this.#call(async (session, object) => {
      const { version } = readParameters(options, ["version"], "options");
      return (
        (await writes.remove(session, object, id, { expected: readVersions(version) })) !== null ||
        this.#missing(id, false)
      );
    });
  }

  /** Deletes a record for good, whether it is live or in the trash. */
  purge(id: string): Promise<boolean> {
    return this.#call(
      async (session, object) =>
        (await writes.remove(session, object, id, { purge: true })) !== null,
    );
  }

  /** Brings a record back from the trash. Gives null if it is not there. */
  restore(id: string): Promise<Item | null> {
    return this.#items((session, object) => writes.restore(session, object, id));
  }

  /** The records in the trash, the latest first. */
  trash(options?: { limit?: number; skip?: number }): Promise<Item[]> {
    return this.#items(
      async (session, object) => (await listTrash(session, object, readWindow(options))).items,
    );
  }

  /** A record's audit entries, oldest first. Gives null if there never was such a record. */
  history(id: string, options?: { limit?: number; skip?: number }): Promise<Values[] | null> {
    return this.#call(
      async (session, object) =>
        (await history(session, object, id, readWindow(options)))?.items ?? null,
    );
  }

  /** For each state machine, the states that this caller could move the record to. */
  transitions(id: string): Promise<Record<string, string[]> | null> {
    return this.#call((session, object) => transitions(session, object, id));
  }

  /** Returns how many records changed. An empty filter needs `all: true`. */
  updateMany(filters: Filter, data: RecordData, options?: BulkOptions): Promise<number> {
    return this.#call(async (session, object) => {
      const target = { filters, ...readParameters(options, ["all", "time_zone"], "options") };
      return (await writes.updateMany(session, object, target, data)).count;
    });
  }

  /** Returns how many records matched. An empty filter needs `all: true`. */
  deleteMany(filters: Filter, options?: BulkOptions): Promise<number> {
    return this.#call(async (session, object) => {
      const target = { filters, ...readParameters(options, ["all", "time_zone"], "options") };
      return (await writes.deleteMany(session, object, target)).count;
    });
  }

  /** Runs an action, and gives its handler's result. A global one takes null for the id. */
  execute(action: string, id: string | null, input?: object): Promise<Json> {
    return this.#call(async (session, object) =>
      session.engine.catalog.findAction(session, object.name, action).run(session, { id, input }),
    );
  }

  /** For calls that give records, whose type only the caller knows. */
  #items<T>(
    work: (session: Session, object: ObjectModel) => Promise<Row | Row[] | Page<Row> | null>,
  ): Promise<T> {
    return this.#call(work) as Promise<T>;
  }

  #missing<T>(id: string, answer: T): T {
    const { strict } = this.#session.engine.driver(this.#object.datasource).capabilities;
    if (strict) throw noSuchRecord(this.#object, id);
    return answer;
  }

  #call<T>(work: (session: Session, object: ObjectModel) => Promise<T>): Promise<T> {
    return callForProgram(this.#session, (session) => work(session, this.#object));
  }
}
