import { setTimeout as sleep } from "node:timers/promises";
import { TooManyBytesError } from "@plinth/types";
import pg from "pg";
import type { Connection, RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import { isConnectionLost, isOutOfConnections, translateError } from "./errors.ts";
import { meteredParsers, PARSERS } from "./parsers.ts";
import type { PostgresSettings } from "./settings.ts";

/** A connection that has prepared this many statements is replaced, which frees them. */
const MOST_PREPARED = 1_000;
const CONNECT_TIMEOUT_MS = 10_000;
const GOODBYE_MS = 3_000;
/** How long a pool that was refused a connection makes do with those that it has. */
const HOLD_BACK_MS = 10_000;
const ASK_AGAIN_MS = 100;

/**
 * Hanging up is how a statement is given up. Without this, its process on the server would not notice,
 * and would hold a connection for as long as it waits for a lock. A server on Windows refuses it.
 */
const NOTICE_HANG_UPS = "set client_connection_check_interval = 500";

const names = new WeakMap<Statement, string>();
let statementsNamed = 0;

function nameOf(statement: Statement): string {
  const name = names.get(statement) ?? `plinth_${statementsNamed++}`;
  names.set(statement, name);
  return name;
}

/** A pooled connection, held until it is released. */
export class Lease implements Connection {
  /** For each statement. With 0 there is none. */
  timeoutMs: number;
  readonly #client: pg.PoolClient;
  /** The names that this connection has prepared, unless preparing is off. */
  readonly #prepared: Set<string> | undefined;
  #running = 0;
  #lost = false;

  constructor(client: pg.PoolClient, prepared: Set<string> | undefined, timeoutMs: number) {
    this.timeoutMs = timeoutMs;
    this.#client = client;
    this.#prepared = prepared;
  }

  get isLost(): boolean {
    return this.#lost;
  }

  get isBusy(): boolean {
    return this.#running > 0;
  }

  async run(
    statement: Statement,
    parameters: readonly unknown[],
    types?: pg.CustomTypesConfig,
  ): Promise<pg.QueryArrayResult> {
    const name = this.#prepared && !statement.once ? nameOf(statement) : undefined;
    if (name) this.#prepared?.add(name);
    this.#running++;
    try {
      const query = {
        name,
        text: statement.sql,
        values: [...parameters],
        rowMode: "array" as const,
        query_timeout: this.timeoutMs,
        types,
      };
      return await this.#client.query(query);
    } catch (error) {
      if (error instanceof TooManyBytesError) throw error;
      this.#lost ||= isConnectionLost(error);
      throw translateError(error);
    } finally {
      this.#running--;
    }
  }

  async query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
  ): Promise<RawRow[]> {
    return (await this.run(statement, parameters, meter && meteredParsers(meter))).rows;
  }

  /** Makes the server stop sending. */
  hangUp(): void {
    this.#lost = true;
    this.#client.connection.stream.destroy();
  }

  release(discard = false): void {
    this.#client.release(discard || this.#lost || (this.#prepared?.size ?? 0) > MOST_PREPARED);
  }
}

/** Connections for one kind of work. If the server allows fewer than its size, the work queues for those. */
export class Pool implements Connection {
  /** The pool that shares the server's limit, and gives up a connection if this one can get none. */
  sibling: Pool | undefined;
  readonly #pool: pg.Pool;
  readonly #size: number;
  #holdingBack: NodeJS.Timeout | undefined;
  readonly #settings: PostgresSettings;
  readonly #connected = new Set<pg.PoolClient>();
  readonly #preparedBy = new WeakMap<pg.PoolClient, Set<string>>();

  constructor(settings: PostgresSettings) {
    this.#settings = settings;
    this.#pool = new pg.Pool({
      application_name: "plinth",
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      // Left to the system, a server that has vanished would be noticed after two hours.
      keepAlive: true,
      keepAliveInitialDelayMillis: CONNECT_TIMEOUT_MS,
      ...settings.connection,
      types: PARSERS,
    });
    this.#size = this.#pool.options.max;
    // A lost connection also fails the query that needs it. Unheard, these would end the process.
    this.#pool.on("error", () => {});
    this.#pool.on("connect", (client) => {
      this.#connected.add(client);
      client.on("error", () => {}).once("end", () => this.#connected.delete(client));
    });
  }

  async lease(): Promise<Lease> {
    const client = await this.#connect();
    const prepared = this.#preparedBy.get(client) ?? (await this.#setUp(client));
    return new Lease(
      client,
      this.#settings.prepared ? prepared : undefined,
      this.#settings.timeoutMs,
    );
  }

  async query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
  ): Promise<RawRow[]> {
    const lease = await this.lease();
    try {
      // With no transaction to keep, the rest of the rows need not be waited for.
      const types = meter && meteredParsers(meter, () => lease.hangUp());
      return (await lease.run(statement, parameters, types)).rows;
    } catch (error) {
      throw meter?.isOver ? new TooManyBytesError() : error;
    } finally {
      lease.release();
    }
  }

  /** Leaves a connection open however long it is idle. */
  keepOne(): void {
    this.#pool.options.min ||= 1;
  }

  /** A server that has gone silent is not waited for. */
  async close(): Promise<void> {
    await Promise.race([this.#pool.end(), sleep(GOODBYE_MS, undefined, { ref: false })]);
    for (const client of this.#connected) client.connection.stream.destroy();
  }

  async #connect(): Promise<pg.PoolClient> {
    const deadline = performance.now() + CONNECT_TIMEOUT_MS;
    for (;;) {
      try {
        return await this.#pool.connect();
      } catch (error) {
        if (!isOutOfConnections(error) || performance.now() > deadline) throw translateError(error);
      }
      this.#limitTo(this.#connected.size);
      if (this.#connected.size > 0) continue;
      if (this.sibling) await this.sibling.#giveUpOne();
      await sleep(ASK_AGAIN_MS);
    }
  }

  #limitTo(connections: number): void {
    const { options } = this.#pool;
    options.max = Math.max(1, Math.min(connections, this.#size));
    clearTimeout(this.#holdingBack);
    this.#holdingBack = setTimeout(() => {
      options.max = this.#size;
    }, HOLD_BACK_MS).unref();
  }

  async #giveUpOne(): Promise<void> {
    if (this.#connected.size < 2) return;
    this.#limitTo(this.#connected.size - 1);
    (await this.#pool.connect().catch(() => undefined))?.release(true);
  }

  /** Neither the form of a value nor the outcome of a lone statement may depend on how the server is set up. */
  async #setUp(client: pg.PoolClient): Promise<Set<string>> {
    const schemas = this.#settings.searchPath.map(pg.escapeIdentifier).join(", ");
    const settings = [
      "time zone 'UTC'",
      "datestyle = 'ISO'",
      "extra_float_digits = 1",
      "default_transaction_isolation = 'read committed'",
    ];
    if (schemas) settings.push(`search_path = ${schemas}`);
    const lease = new Lease(client, undefined, this.#settings.timeoutMs);
    try {
      await lease.run({ sql: settings.map((setting) => `set ${setting}`).join("; ") }, []);
      await lease.run({ sql: NOTICE_HANG_UPS }, []).catch((error) => {
        if (!(error instanceof pg.DatabaseError)) throw error;
      });
    } catch (error) {
      lease.release(true);
      throw error;
    }
    const prepared = new Set<string>();
    this.#preparedBy.set(client, prepared);
    return prepared;
  }
}
