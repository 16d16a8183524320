import type { Change, Engine, Follower, Session, WriteObserver } from "@plinth/core";
import type { ObjectModel } from "@plinth/schema";
import {
  boundedTo,
  COUNTERS,
  type Condition,
  type Driver,
  INTERNAL_PREFIX,
  idIs,
  type Json,
  type Row,
  type Table,
} from "@plinth/types";
import { LRUCache } from "lru-cache";
import { fromNow, REVOCATIONS, transactionOf } from "./tables.ts";

const MOST_ROWS = 50_000;
const CHECK_EVERY_MS = 500;
/** Also picks up what was changed behind the runtime's back, by hand or with SQL. */
const START_AFRESH_MS = 5 * 60_000;
const REVOCATIONS_KEPT_MS = 3_600_000;
const COUNTER = `${INTERNAL_PREFIX}revocations`;

/**
 * The rows that say who a caller is, kept in memory so that a credential costs no read. A change
 * drops its row here at the commit, and in other processes when they are told or next look at the revocations.
 */
export class Directory implements WriteObserver, Follower {
  readonly topic = "revoked";
  /** A read is entered before it starts, so a commit during it drops its answer too. */
  readonly #rows = new LRUCache<string, Promise<Row | undefined>>(boundedTo(MOST_ROWS));
  #sequence = 0;
  #startedAt = -Infinity;
  #checkedAt = -Infinity;
  #checking: Promise<void> | undefined;

  watches({ builtIn }: ObjectModel): boolean {
    return builtIn !== undefined && builtIn !== "invitations";
  }

  async changed(session: Session, { object, before }: Change): Promise<void> {
    if (before) await this.forget(session, object.table, before.id);
  }

  /** Callers must not change the row. */
  async get(engine: Engine, table: Table, id: string): Promise<Row | undefined> {
    while (performance.now() - this.#checkedAt > CHECK_EVERY_MS) {
      this.#checking ??= this.#catchUp(engine).finally(() => {
        this.#checking = undefined;
      });
      const askedAt = performance.now();
      await this.#checking;
      if (askedAt - this.#checkedAt <= CHECK_EVERY_MS) break;
    }
    const key = `${table.name} ${id}`;
    return this.#rows.get(key) ?? this.#load(engine, table, id, key);
  }

  hear(key: Json): void {
    this.#rows.delete(String(key));
  }

  missed(): void {
    this.clear();
  }

  /** For a new model, under which a user has other fields. */
  clear(): void {
    this.#rows.clear();
  }

  /** Call it in the transaction that changes or deletes the row. */
  async forget(session: Session, table: Table, id: string): Promise<void> {
    const key = `${table.name} ${id}`;
    session.unit?.afterCommit(() => {
      this.#rows.delete(key);
      session.engine.host.cluster.tell(this.topic, key);
    });
    if (driverOf(session.engine).capabilities.exclusive) return;
    // The counter stays locked until the commit, so the numbers become visible in their order.
    const transaction = await transactionOf(session);
    const sequence = await transaction.advance(COUNTER, 1, 0);
    await transaction.insert(REVOCATIONS.name, {
      id: String(sequence),
      sequence,
      key,
      expires_at: fromNow(REVOCATIONS_KEPT_MS),
    });
  }

  #load(
    engine: Engine,
    { name, columns }: Table,
    id: string,
    key: string,
  ): Promise<Row | undefined> {
    const loading = driverOf(engine)
      .read({ table: name, columns: columns.map((column) => column.name), where: idIs(id) })
      .then(([row]) => row);
    this.#rows.set(key, loading);
    // What is not there is not kept, so that made-up keys cannot crowd out real ones.
    const drop = (): unknown => this.#rows.peek(key) === loading && this.#rows.delete(key);
    loading.then((row) => row ?? drop(), drop);
    return loading;
  }

  async #catchUp(engine: Engine): Promise<void> {
    const driver = driverOf(engine);
    const now = performance.now();
    if (now - this.#startedAt > START_AFRESH_MS) {
      const [counter] = await driver.read({
        table: COUNTERS.name,
        columns: ["id", "value"],
        where: idIs(COUNTER),
      });
      this.#rows.clear();
      [this.#sequence, this.#startedAt] = [Number(counter?.value ?? 0), now];
    } else if (!driver.capabilities.exclusive) {
      const where: Condition = { op: ">", column: "sequence", value: this.#sequence };
      for (const { sequence, key } of await driver.read({
        table: REVOCATIONS.name,
        columns: ["id", "sequence", "key"],
        where,
      })) {
        this.#rows.delete(String(key));
        this.#sequence = Math.max(this.#sequence, Number(sequence));
      }
    }
    this.#checkedAt = now;
  }
}

function driverOf(engine: Engine): Driver {
  return engine.driver(engine.model.builtIns.users.datasource);
}
