import { setTimeout as sleep } from "node:timers/promises";
import { type Asker, FairQueue, type Stop, TooManyBytesError } from "@plinth/types";
import pg from "pg";
import type { RawRow, SharedReader } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import { isOutOfConnections, translateError } from "./errors.ts";
import { Lease } from "./lease.ts";
import { meteredParsers, PARSERS } from "./parsers.ts";
import { stopForRead } from "./read-limit.ts";
import type { PostgresSettings } from "./settings.ts";

const CONNECT_TIMEOUT_MS = 10_000;
const GOODBYE_MS = 3_000;
/** How long a pool that was refused a connection makes do with those that it has. */
const HOLD_BACK_MS = 10_000;
const ASK_AGAIN_MS = 100;

/**
 * Hanging up is how a statement is given up. Without this, its process on the server would not notice,
 * and would hold a connection for as long as it waits for a lock. A server on Windows refuses it.
 */
const NOTICE_HANG_UPS = "set client_connection_check_interval = 100";

/** Connections for one kind of work. If the server allows fewer than its size, the work queues for those. */
export class Pool implements SharedReader {
  /** The pool that shares the server's limit, and gives up a connection if this one can get none. */
  sibling: Pool | undefined;
  readonly #pool: pg.Pool;
  readonly #size: number;
  readonly #turns: FairQueue;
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
    // One connection stays for brief work, which takes no turn.
    this.#turns = new FairQueue(Math.max(1, this.#size - 1), Math.ceil(this.#size / 2));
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

  /** For work that may be long. One caller gets at most half of the connections for that. */
  async leaseInTurn(caller: string | undefined, stop: Stop): Promise<Lease> {
    const leave = await this.#turns.enter(caller, stop);
    try {
      return Object.assign(await this.lease(), { onRelease: leave });
    } catch (error) {
      leave();
      throw error;
    }
  }

  async query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
    asker?: Asker,
  ): Promise<RawRow[]> {
    const stop = asker && stopForRead(asker, this.#settings);
    const lease = await (stop && statement.mayRunLong
      ? this.leaseInTurn(asker.key, stop)
      : this.lease());
    try {
      // With no transaction to keep, the rest of the rows need not be waited for.
      const types = meter && meteredParsers(meter, () => lease.hangUp());
      return (await lease.run(statement, parameters, types, stop)).rows;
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
      // Compiling a large filter can take many seconds, and cannot be cancelled.
      "jit = off",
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
