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
import { abortable, type CallOptions, type WithOptions, type WriteOptions } from "./calls.ts";
import { type ClientOptions, Connection } from "./connection.ts";
import type { ImportOptions, ImportResult, UploadedFile } from "./files.ts";
import { checkQuery } from "./json.ts";
import { type LinkOptions, linksTo } from "./links.ts";
import { type ListenOptions, listen, type Unsubscribe } from "./realtime/listen.ts";
import type { LiveList } from "./realtime/live.ts";
import { Records } from "./records.ts";

/**
 * A change of a record, as a realtime subscription is told of it. A record that is deleted, or has left the
 * filter or the caller's view, comes as a `delete`.
 */
export type Change<Item> =
  { action: "create" | "update"; record: Item } | { action: "delete"; record: { id: string } };

export interface ClientRepository<S extends AppSchema, Name>
  extends TypedRepository<S, Name, WrittenOf<S, Name>, CallOptions> {
  /** Every matching record, read page by page. `limit` is the size of each. */
  iterate<const Q extends QueryOf<S, Name> = NoQuery>(
    query?: Checked<S, Name, Q>,
    options?: CallOptions,
  ): AsyncGenerator<ResultOf<S, Name, Q>>;
  /** What `find` gives, kept right as the records, their relations and the caller's rights change. */
  live<const Q extends QueryOf<S, Name> = NoQuery>(
    query?: Checked<S, Name, Q>,
    options?: CallOptions,
  ): LiveList<ResultOf<S, Name, Q>>;
  /** Tells of each change to the matching records, or to the one `record`. */
  subscribe<const Q extends Pick<QueryOf<S, Name>, "filters" | "fields" | "time_zone"> = NoQuery>(
    query: Q & { record?: string },
    tell: (change: Change<ResultOf<S, Name, Q>>) => void,
    options?: ListenOptions,
  ): Promise<Unsubscribe>;
  /** What the caller's grants allow on this record, or null if they may not read it. */
  rights(
    id: string,
    options?: CallOptions,
  ): Promise<{ edit: FieldName<S, Name>[]; delete: boolean; actions: string[] } | null>;
  /** Gives the value to put in that field of a record. */
  upload(
    field: FieldName<S, Name>,
    file: Blob,
    name?: string,
    options?: CallOptions,
  ): Promise<UploadedFile>;
  upload(field: FieldName<S, Name>, file: Blob, options: CallOptions): Promise<UploadedFile>;
  /** Creates the records of a CSV, JSON or JSON Lines file or a workbook, all or none. */
  import(file: Blob | string, options?: ImportOptions & CallOptions): Promise<ImportResult>;
  /** The response's body is the file. */
  export(
    query?: Pick<QueryOf<S, Name>, "filters" | "fields" | "sort" | "search" | "time_zone"> & {
      format?: ImportOptions["format"];
    },
    options?: CallOptions,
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
export interface Client<S extends AppSchema = Untyped> extends WithOptions<Accounts> {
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
  download(id: string, options?: CallOptions & { thumbnail?: string }): Promise<Response>;
  /** For each of these files that the caller may read, a URL that needs no credential, as for an `<img>`. */
  links(ids: readonly string[], options?: LinkOptions): Promise<Record<string, string>>;
  metadata: WithOptions<{ list(): Promise<Values[]>; get(object: ObjectName<S>): Promise<Values> }>;
}

function callsOn(connection: Connection): object {
  return {
    ...accountsOn(connection),
    object: (name: string): Records => abortable(connection, (each) => new Records(each, name)),
    call: (name: string, body: object = {}, { idempotencyKey }: WriteOptions = {}): Promise<Json> =>
      connection.send("POST", `/api/operations/${encodeURIComponent(name)}`, {
        body,
        headers: { "idempotency-key": idempotencyKey },
      }),
    subscribe: (
      event: string,
      tell: (payload: Json) => void,
      given?: ListenOptions,
    ): Promise<Unsubscribe> =>
      listen(connection, { event }, ({ payload }) => tell(payload as Json), given),
    async batch(
      operations: readonly Head<Untyped>[],
      { idempotencyKey }: WriteOptions = {},
    ): Promise<Json[]> {
      for (const { op, args } of operations) if (!op.startsWith("create")) checkQuery(args);
      const call = { body: { operations }, headers: { "idempotency-key": idempotencyKey } };
      return (await connection.send<{ results: Json[] }>("POST", "/api/batch", call)).results;
    },
    download: (id: string, { thumbnail }: LinkOptions = {}): Promise<Response> =>
      connection.send("GET", `/api/files/${encodeURIComponent(id)}`, {
        query: { thumbnail },
        isStream: true,
      }),
    links: (ids: readonly string[], given?: LinkOptions): Promise<Record<string, string>> =>
      linksTo(connection, ids, given),
    metadata: {
      list: async (): Promise<Values[]> =>
        (await connection.send<{ items: Values[] }>("GET", "/api/metadata")).items,
      get: (object: string): Promise<Values> =>
        connection.send("GET", `/api/metadata/objects/${encodeURIComponent(object)}`),
    },
  };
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
  // Only the server can vouch for the schema, and it does with each answer.
  return abortable(new Connection(options), callsOn) as Client<S>;
}
