import type {
  ActionName,
  ActionTypes,
  AppSchema,
  Argument,
  Checked,
  CreateOf,
  EventName,
  FieldName,
  InputOf,
  Json,
  NoQuery,
  ObjectName,
  OperationName,
  OutputOf,
  PayloadOf,
  QueryOf,
  ResultOf,
  TypedRepository,
  Untyped,
  Values,
  Warned,
  WrittenOf,
} from "@plinth/types";
import { type Accounts, accountsOn } from "./accounts.ts";
import type { Head, ResultsFor, StepsFor } from "./batch.ts";
import { type ClientOptions, Connection } from "./connection.ts";
import type { ImportOptions, ImportResult, UploadedFile } from "./files.ts";
import { checkQuery } from "./json.ts";
import { type ListenOptions, listen, type Unsubscribe } from "./listen.ts";
import { Records, type WriteOptions } from "./records.ts";

/**
 * A change of a record, as a realtime subscription is told of it. A record that is deleted, or has left the
 * filter or the caller's view, comes as a `delete`.
 */
export type Change<Item> =
  { action: "create" | "update"; record: Item } | { action: "delete"; record: { id: string } };

export interface ClientRepository<S extends AppSchema, Name>
  extends TypedRepository<S, Name, WrittenOf<S, Name>> {
  /** Every matching record, read page by page. `limit` is the size of each. */
  iterate<const Q extends QueryOf<S, Name> = NoQuery>(
    query?: Checked<S, Name, Q>,
  ): AsyncGenerator<ResultOf<S, Name, Q>>;
  /** Tells of each change to the matching records, or to the one `record`. */
  subscribe<const Q extends Pick<QueryOf<S, Name>, "filters" | "fields" | "time_zone"> = NoQuery>(
    query: Q & { record?: string },
    tell: (change: Change<ResultOf<S, Name, Q>>) => void,
    options?: ListenOptions,
  ): Promise<Unsubscribe>;
  /** What the caller's grants allow on this record, or null if they may not read it. */
  rights(
    id: string,
  ): Promise<{ edit: FieldName<S, Name>[]; delete: boolean; actions: string[] } | null>;
  /** Gives the value to put in that field of a record. */
  upload(field: FieldName<S, Name>, file: Blob, name?: string): Promise<UploadedFile>;
  /** Creates the records of a CSV, JSON or JSON Lines file, all or none. */
  import(file: Blob | string, options?: ImportOptions): Promise<ImportResult>;
  /** The response's body is the file. */
  export(
    query?: Pick<QueryOf<S, Name>, "filters" | "fields" | "sort" | "search" | "time_zone"> & {
      format?: ImportOptions["format"];
    },
  ): Promise<Response>;
  create(data: CreateOf<S, Name>, options?: WriteOptions): Promise<WrittenOf<S, Name> & Warned>;
  createMany(
    records: readonly CreateOf<S, Name>[],
    options?: WriteOptions,
  ): Promise<(WrittenOf<S, Name> & Warned)[]>;
  execute<Action extends ActionName<S, Name>>(
    action: Action,
    id: ActionTypes<S, Name, Action>["id"],
    ...input: Argument<ActionTypes<S, Name, Action>["input"], [options?: WriteOptions]>
  ): Promise<Json>;
}

/** The calls of an app's API, typed by its `Schema`. `createClient` gives one. */
export interface Client<S extends AppSchema = Untyped> extends Accounts {
  object<Name extends ObjectName<S>>(name: Name): ClientRepository<S, Name>;
  /** Runs a command or a query. */
  call<Name extends OperationName<S>>(
    name: Name,
    ...input: Argument<InputOf<S, Name>, [options?: WriteOptions]>
  ): Promise<OutputOf<S, Name>>;
  /** Tells of each event of this name, if it is broadcast. */
  subscribe<Name extends EventName<S>>(
    event: Name,
    tell: (payload: PayloadOf<S, Name>) => void,
    options?: ListenOptions,
  ): Promise<Unsubscribe>;
  /** Runs the operations in one transaction, and gives their results in order. */
  batch<const Heads extends readonly Head<S>[]>(
    operations: StepsFor<S, Heads>,
    options?: WriteOptions,
  ): Promise<ResultsFor<S, Heads>>;
  /** The response's body is the uploaded file. */
  download(id: string): Promise<Response>;
  metadata: { list(): Promise<Values[]>; get(object: ObjectName<S>): Promise<Values> };
}

/**
 * Makes a client for an app's API, on `fetch`. Give it the `Schema` from `plinth types`, and every call is
 * checked against the app's objects.
 *
 * ```ts
 * const api = createClient<Schema>({ url: "https://api.example.com" });
 * await api.auth.login({ email, password });
 * const tasks = await api.object("tasks").find({ sort: "-created_at" });
 * ```
 */
export function createClient<S extends AppSchema = Untyped>(options: ClientOptions): Client<S> {
  const connection = new Connection(options);
  const client = {
    ...accountsOn(connection),
    object: (name: string): Records => new Records(connection, name),
    call: (name: string, body: object = {}, { idempotencyKey }: WriteOptions = {}): Promise<Json> =>
      connection.send("POST", `/api/operations/${encodeURIComponent(name)}`, {
        body,
        headers: { "idempotency-key": idempotencyKey },
      }),
    subscribe: (
      event: string,
      tell: (payload: Json) => void,
      given?: ListenOptions,
    ): Promise<Unsubscribe> => listen(connection, "/api/events", { event }, tell, given),
    async batch(
      operations: readonly Head<Untyped>[],
      { idempotencyKey }: WriteOptions = {},
    ): Promise<Json[]> {
      for (const { op, args } of operations) if (!op.startsWith("create")) checkQuery(args);
      const call = { body: { operations }, headers: { "idempotency-key": idempotencyKey } };
      return (await connection.send<{ results: Json[] }>("POST", "/api/batch", call)).results;
    },
    download: (id: string): Promise<Response> =>
      connection.send("GET", `/api/files/${encodeURIComponent(id)}`, { stream: null }),
    metadata: {
      list: async (): Promise<Values[]> =>
        (await connection.send<{ items: Values[] }>("GET", "/api/metadata")).items,
      get: (object: string): Promise<Values> =>
        connection.send("GET", `/api/metadata/objects/${encodeURIComponent(object)}`),
    },
  };
  // Only the server can vouch for the schema, and it does with each answer.
  return client as unknown as Client<S>;
}
