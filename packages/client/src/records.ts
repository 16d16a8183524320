import type {
  AggregateQuery,
  BulkOptions,
  Filter,
  Filtered,
  Json,
  Page,
  Paging,
  Query,
  Row,
  Values,
  Zoned,
} from "@plinth/types";
import type { WriteOptions } from "./calls.ts";
import type { Call, Connection } from "./connection.ts";
import { badCall, NotFoundError } from "./errors.ts";
import type { ImportOptions, ImportResult, UploadedFile } from "./files.ts";
import { checkQuery } from "./json.ts";
import { type ListenOptions, listen, type Unsubscribe } from "./realtime/listen.ts";
import { type LiveList, liveList } from "./realtime/live.ts";

/** These have a meaning in a URL, so no record has one as its id. */
const NO_IDS = ["", ".", "..", "query", "trash", "export"];

type Found = Page<Row>;

function ifMatch(version: number | undefined): Call["headers"] {
  return { "if-match": version === undefined ? undefined : `"${version}"` };
}

/** One object's records, over REST. `Client` gives it its types. */
export class Records {
  readonly #connection: Connection;
  readonly #object: string;
  readonly #path: string;

  constructor(connection: Connection, object: string) {
    this.#connection = connection;
    this.#object = object;
    this.#path = `/api/data/${encodeURIComponent(object)}`;
  }

  async subscribe(
    query: object,
    tell: (change: unknown) => void,
    options?: ListenOptions,
  ): Promise<Unsubscribe> {
    checkQuery(query);
    const request = { ...query, object: this.#object };
    return listen(
      this.#connection,
      request,
      ({ action, record }) => tell({ action, record }),
      options,
    );
  }

  live(query: Query = {}): LiveList<Row> {
    checkQuery(query);
    return liveList(this.#connection, this.#object, query);
  }

  page(query: Query = {}): Promise<Found> {
    return this.#post("query", query);
  }

  async execute(
    action: string,
    id: string | null,
    body: object = {},
    { idempotencyKey }: WriteOptions = {},
  ): Promise<Json> {
    if (id !== null && NO_IDS.includes(id)) throw badCall(`No record has the id \`${id}\`.`);
    const record = id === null ? "" : `/${encodeURIComponent(id)}`;
    const path = `${this.#path}${record}/actions/${encodeURIComponent(action)}`;
    return this.#connection.send("POST", path, {
      body,
      headers: { "idempotency-key": idempotencyKey },
    });
  }

  /** Follows the cursor through every page. `limit` is the size of each. */
  async *iterate(query: Query = {}): AsyncGenerator<Row> {
    for await (const { items } of this.#pages(query, Infinity)) yield* items;
  }

  async find({ limit, ...query }: Query = {}): Promise<Row[]> {
    if (limit !== undefined && limit < 1)
      throw badCall("`limit` must be a whole number of at least 1.");
    const records: Row[] = [];
    for await (const { items } of this.#pages(query, limit ?? Infinity)) records.push(...items);
    return records.slice(0, limit);
  }

  async findOne(
    idOrQuery: string | Query,
    options: Pick<Query, "fields" | "expand"> = {},
  ): Promise<Row | null> {
    if (typeof idOrQuery === "object" && idOrQuery !== null)
      return (
        (await this.page({ ...idOrQuery, ...options, limit: 1, count: false })).items[0] ?? null
      );
    checkQuery(options);
    return this.#onRecord("GET", idOrQuery, "", { query: options });
  }

  async count(query: Filtered = {}): Promise<number> {
    return (await this.page({ ...query, fields: [], limit: 1 })).meta.total ?? 0;
  }

  async distinct(field: string, filters?: Filter, options?: Zoned): Promise<Json[]> {
    return (await this.aggregate({ ...options, groupBy: [field], filters })).map(
      (group) => group[field] ?? null,
    );
  }

  async aggregate(query: AggregateQuery): Promise<Values[]> {
    return (await this.#post<{ items: Values[] }>("aggregate", query)).items;
  }

  create(data: object, { idempotencyKey }: WriteOptions = {}): Promise<Row> {
    return this.#connection.send("POST", this.#path, {
      body: data,
      headers: { "idempotency-key": idempotencyKey },
    });
  }

  async createMany(records: readonly object[], options?: WriteOptions): Promise<Row[]> {
    return (await this.create(records, options)).items as Row[];
  }

  update(id: string, data: object, { version }: { version?: number } = {}): Promise<Row | null> {
    return this.#onRecord("PATCH", id, "", { body: data, headers: ifMatch(version) });
  }

  upsert(request: object): Promise<Row> {
    return this.#post("upsert", request);
  }

  async delete(id: string, { version }: { version?: number } = {}): Promise<boolean> {
    return (await this.#onRecord("DELETE", id, "", { headers: ifMatch(version) })) !== null;
  }

  async updateMany(filters: Filter, data: object, options?: BulkOptions): Promise<number> {
    return (await this.#post<{ count: number }>("bulk-update", { ...options, filters, data }))
      .count;
  }

  async deleteMany(filters: Filter, options?: BulkOptions): Promise<number> {
    return (await this.#post<{ count: number }>("bulk-delete", { ...options, filters })).count;
  }

  transitions(id: string): Promise<Record<string, string[]> | null> {
    return this.#onRecord("GET", id, "/transitions");
  }

  rights(id: string): Promise<{ edit: string[]; delete: boolean; actions: string[] } | null> {
    return this.#onRecord("GET", id, "/rights");
  }

  async history(id: string, query?: Paging): Promise<Values[] | null> {
    return (
      (await this.#onRecord<{ items: Values[] }>("GET", id, "/history", { query }))?.items ?? null
    );
  }

  async trash(query?: Paging): Promise<Row[]> {
    return (await this.#connection.send<Found>("GET", `${this.#path}/trash`, { query })).items;
  }

  restore(id: string): Promise<Row | null> {
    return this.#onRecord("POST", id, "/restore");
  }

  async purge(id: string): Promise<boolean> {
    return (await this.#onRecord("DELETE", id, "", { query: { purge: true } })) !== null;
  }

  async upload(field: string, file: Blob, given?: unknown): Promise<UploadedFile> {
    const name = typeof given === "string" ? given : ((file as File).name ?? "file");
    // With these before the file, the server can refuse it early.
    const content = new FormData();
    content.set("object", this.#object);
    content.set("field", field);
    content.set("file", file, name);
    return (
      await this.#connection.send<{ data: UploadedFile }>("POST", "/api/files/upload", { content })
    ).data;
  }

  import(content: Blob | string, query?: ImportOptions): Promise<ImportResult> {
    return this.#connection.send("POST", `${this.#path}/import`, { content, query });
  }

  async export(query: object = {}): Promise<Response> {
    checkQuery(query);
    return this.#connection.send("GET", `${this.#path}/export`, { query, isStream: true });
  }

  async *#pages(first: Query, most: number): AsyncGenerator<Found> {
    let query: Query = { ...first, count: false };
    for (let seen = 0; seen < most; ) {
      const page = await this.page(query);
      yield page;
      seen += page.items.length;
      if (!page.meta.has_next) return;
      query = { ...query, skip: undefined, offset: undefined, cursor: page.meta.next_cursor };
    }
  }

  async #post<Answer>(route: string, body: object): Promise<Answer> {
    checkQuery(body);
    return this.#connection.send("POST", `${this.#path}/${route}`, { body });
  }

  /** Gives null if there is no such record. An unknown object is still an error. */
  async #onRecord<Answer>(
    method: string,
    id: string,
    route: string,
    call?: Call,
  ): Promise<Answer | null> {
    if (typeof id !== "string") throw badCall(`An id is text, and not ${String(id)}.`);
    if (NO_IDS.includes(id)) return null;
    try {
      return await this.#connection.send<Answer>(
        method,
        `${this.#path}/${encodeURIComponent(id)}${route}`,
        call,
      );
    } catch (error) {
      if (error instanceof NotFoundError && error.details.id === id) return null;
      throw error;
    }
  }
}
