import type { BulkOptions, Page, Zoned } from "../query.ts";
import type { Values } from "../values.ts";
import type { FilterOf, SinglePath, ValueAt } from "./filter.ts";
import type { AppsOwnSchema } from "./operations.ts";
import type { AggregateOf, Checked, ProjectionOf, QueryOf, ResultOf } from "./query.ts";
import type { Filters, NoQuery, TypedRepository } from "./repository.ts";
import type { AppSchema, ChangesOf, CreateOf, ObjectName, RecordOf } from "./schema.ts";

/** A repository's methods, with the object's name first. */
export interface Api<S extends AppSchema = AppsOwnSchema> {
  /** The same as trusted code, within the caller's project. */
  readonly system: Api<S>;
  object<Name extends ObjectName<S>>(object: Name): TypedRepository<S, Name>;
  /** Makes several writes one, where no transaction is running already. */
  transaction<T>(work: () => T | Promise<T>): Promise<T>;

  /** Makes transactions with the same key take turns, in every process. The running one holds it until it ends. */
  lock(key: string): Promise<void>;
  find<Name extends ObjectName<S>, const Q extends QueryOf<S, Name> = NoQuery>(
    object: Name,
    query?: Checked<S, Name, Q>,
  ): Promise<ResultOf<S, Name, Q>[]>;
  page<Name extends ObjectName<S>, const Q extends QueryOf<S, Name> = NoQuery>(
    object: Name,
    query?: Checked<S, Name, Q>,
  ): Promise<Page<ResultOf<S, Name, Q>>>;
  findOne<Name extends ObjectName<S>, const Q extends ProjectionOf<S, Name> = NoQuery>(
    object: Name,
    id: string,
    options?: Checked<S, Name, Q, "fields" | "expand">,
  ): Promise<ResultOf<S, Name, Q> | null>;
  findOne<Name extends ObjectName<S>, const Q extends QueryOf<S, Name>>(
    object: Name,
    query: Checked<S, Name, Q>,
  ): Promise<ResultOf<S, Name, Q> | null>;
  count<Name extends ObjectName<S>, const F extends FilterOf<S, Name>>(
    object: Name,
    query?: { filters?: Filters<S, Name, F>; search?: string } & Zoned,
  ): Promise<number>;
  distinct<Name extends ObjectName<S>, Path extends SinglePath<S, Name>>(
    object: Name,
    field: Path,
    filters?: FilterOf<S, Name>,
    options?: Zoned,
  ): Promise<ValueAt<S, Name, Path>[]>;
  aggregate<Name extends ObjectName<S>>(
    object: Name,
    query: AggregateOf<S, Name>,
  ): Promise<Values[]>;

  create<Name extends ObjectName<S>>(
    object: Name,
    data: CreateOf<S, Name>,
  ): Promise<RecordOf<S, Name>>;
  createMany<Name extends ObjectName<S>>(
    object: Name,
    records: readonly CreateOf<S, Name>[],
  ): Promise<RecordOf<S, Name>[]>;
  update<Name extends ObjectName<S>>(
    object: Name,
    id: string,
    data: ChangesOf<S, Name>,
    options?: { version?: number },
  ): Promise<RecordOf<S, Name> | null>;
  upsert<Name extends ObjectName<S>>(
    object: Name,
    request: Parameters<TypedRepository<S, Name>["upsert"]>[0],
  ): Promise<RecordOf<S, Name>>;
  delete(object: ObjectName<S>, id: string, options?: { version?: number }): Promise<boolean>;
  updateMany<Name extends ObjectName<S>, const F extends FilterOf<S, Name>>(
    object: Name,
    filters: Filters<S, Name, F>,
    data: ChangesOf<S, Name>,
    options?: BulkOptions,
  ): Promise<number>;
  deleteMany<Name extends ObjectName<S>, const F extends FilterOf<S, Name>>(
    object: Name,
    filters: Filters<S, Name, F>,
    options?: BulkOptions,
  ): Promise<number>;
}
