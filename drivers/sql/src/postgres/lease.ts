import { PlinthError, type Stop, TooManyBytesError, Watchdog } from "@plinth/types";
import type pg from "pg";
import type { Connection, RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import { isConnectionLost, translateError } from "./errors.ts";
import { meteredParsers } from "./parsers.ts";
import { TextQuery } from "./text-query.ts";

/** A connection that has prepared this many statements is replaced, which frees them. */
const MOST_PREPARED = 1_000;

const watchdog = new Watchdog();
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
  onRelease: (() => void) | undefined;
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

  /** A `stop` stands in for the timeout. */
  async run(
    statement: Statement,
    parameters: readonly unknown[],
    types?: pg.CustomTypesConfig,
    stop?: Stop,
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
        query_timeout: stop ? undefined : this.timeoutMs,
        types,
      };
      const running = statement.hasOneColumn
        ? this.#client.query(new TextQuery(query)).result
        : this.#client.query(query);
      return await (stop ? watchdog.guard(running, stop, () => this.hangUp()) : running);
    } catch (error) {
      if (error instanceof TooManyBytesError || error instanceof PlinthError) throw error;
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
    stop?: Stop,
  ): Promise<RawRow[]> {
    return (await this.run(statement, parameters, meter && meteredParsers(meter), stop)).rows;
  }

  /** Makes the server give the statement up. */
  hangUp(): void {
    this.#lost = true;
    this.#client.connection.stream.destroy();
  }

  release(discard = false): void {
    this.#client.release(discard || this.#lost || (this.#prepared?.size ?? 0) > MOST_PREPARED);
    this.onRelease?.();
  }
}
