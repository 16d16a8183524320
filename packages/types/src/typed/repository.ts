import type { User } from "../caller.ts";
import type { BulkOptions, Page, Zoned } from "../query.ts";
import type { Json, Values } from "../values.ts";
import type { AccountTools } from "./accounts.ts";
import type { CheckedFilter, FilterOf, SinglePath, ValueAt } from "./filter.ts";
import type { ActionName, ActionTypes, Argument, Call } from "./operations.ts";
import type {
  AggregateOf,
  Checked,
  FieldList,
  FieldName,
  ProjectionOf,
  QueryOf,
  ResultOf,
} from "./query.ts";
import type { AppSchema, ChangesOf, CreateOf, ObjectName, RecordOf, Warned } from "./schema.ts";

export interface Paging {
  limit?: number;
  skip?: number;
}

export type NoQuery = Record<never, never>;

export type Filters<S extends AppSchema, Name, Given> = Given &
  NoInfer<CheckedFilter<S, Name, Given>>;

/** A last argument for the options, where there are any. */
type Last<Options> = unknown extends Options ? [] : [options?: Options];

/** One object's records, in the library and in the client alike. `Written` is what a write gives, and each method also takes the `Options`. */
export interface TypedRepository<
  S extends AppSchema,
  Name,
  Written = RecordOf<S, Name>,
  Options = unknown,
> {
  /** Every matching record, unless the query has a `limit`. */
  find<const Q extends QueryOf<S, Name> = NoQuery>(
    query?: Checked<S, Name, Q>,
    ...options: Last<Options>
  ): Promise<ResultOf<S, Name, Q>[]>;
  page<const Q extends QueryOf<S, Name> = NoQuery>(
    query?: Checked<S, Name, Q>,
    ...options: Last<Options>
  ): Promise<Page<ResultOf<S, Name, Q>>>;
  findOne<const Q extends ProjectionOf<S, Name> = NoQuery>(
    id: string,
    options?: Checked<S, Name, Q, "fields" | "expand">,
    ...more: Last<Options>
  ): Promise<ResultOf<S, Name, Q> | null>;
  findOne<const Q extends QueryOf<S, Name>>(
    query: Checked<S, Name, Q>,
    ...options: Last<Options>
  ): Promise<ResultOf<S, Name, Q> | null>;
  count<const F extends FilterOf<S, Name>>(
    query?: {
      filters?: Filters<S, Name, F>;
      search?: string;
      time_zone?: string;
    },
    ...options: Last<Options>
  ): Promise<number>;
  distinct<Path extends SinglePath<S, Name>, const F extends FilterOf<S, Name>>(
    field: Path,
    filters?: Filters<S, Name, F>,
    options?: Zoned & Options,
  ): Promise<ValueAt<S, Name, Path>[]>;
  aggregate<const F extends FilterOf<S, Name>>(
    query: AggregateOf<S, Name> & { filters?: Filters<S, Name, F> },
    ...options: Last<Options>
  ): Promise<Values[]>;

  create(data: CreateOf<S, Name>): Promise<Written & Warned>;
  createMany(records: readonly CreateOf<S, Name>[]): Promise<(Written & Warned)[]>;
  /** Gives null if there is no such record. With `version`, it throws if the record has moved on. */
  update(
    id: string,
    data: ChangesOf<S, Name>,
    options?: { version?: number } & Options,
  ): Promise<(Written & Warned) | null>;
  upsert(
    request: {
      on: FieldName<S, Name> | FieldList<S, Name>;
      data: ChangesOf<S, Name> & { id?: string };
    },
    ...options: Last<Options>
  ): Promise<Written & Warned>;
  /** Gives false if there is no such record. */
  delete(id: string, options?: { version?: number } & Options): Promise<boolean>;
  /** Returns how many records changed. An empty filter needs `all: true`. */
  updateMany<const F extends FilterOf<S, Name>>(
    filters: Filters<S, Name, F>,
    data: ChangesOf<S, Name>,
    options?: BulkOptions & Options,
  ): Promise<number>;
  deleteMany<const F extends FilterOf<S, Name>>(
    filters: Filters<S, Name, F>,
    options?: BulkOptions & Options,
  ): Promise<number>;

  /** Runs an action, and gives its handler's result. A global one takes null for the id. */
  execute<Action extends ActionName<S, Name>>(
    action: Action,
    id: ActionTypes<S, Name, Action>["id"],
    ...input: Argument<ActionTypes<S, Name, Action>["input"]>
  ): Promise<Json>;

  /** For each state machine, the states that this caller could move the record to. */
  transitions(id: string, ...options: Last<Options>): Promise<Record<string, string[]> | null>;
  history(id: string, options?: Paging & Options): Promise<Values[] | null>;
  trash(
    options?: Paging & Options,
  ): Promise<
    (Partial<RecordOf<S, Name>> & { id: string; _deleted_at: string; _deleted_by: string | null })[]
  >;
  restore(id: string, ...options: Last<Options>): Promise<Written | null>;
  /** Deletes a record for good, whether it is live or in the trash. */
  purge(id: string, ...options: Last<Options>): Promise<boolean>;
}

/** A context whose objects are those of a generated `Schema`. */
export interface TypedContext<S extends AppSchema> {
  readonly user: User | undefined;
  readonly isSystem: boolean;
  readonly accounts: AccountTools;
  object<Name extends ObjectName<S>>(name: Name): TypedRepository<S, Name>;
  /** Runs a command or a query. */
  readonly call: Call<S>;
  /** Makes transactions with the same key take turns, in every process. The running one holds it until it ends. */
  lock(key: string): Promise<void>;
  transaction<T>(work: (context: TypedContext<S>) => T | Promise<T>): Promise<T>;
}
