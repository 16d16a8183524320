import {
  type Asker,
  msg,
  nextTurn,
  type Stop,
  stopFor,
  TimeShare,
  TransactionEndedError,
  UnavailableError,
} from "@plinth/types";
import type { Connection, RawRow, SharedReader, TransactionConnection } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import type { SqliteConnection } from "./client.ts";
import type { Loan, SideReaders } from "./side-readers.ts";

/** A read gets this long on the main thread. Moving it costs about a tenth of that. */
const TRIAL_MS = 5;
/** A read that has two forms gets this long for each, before the planner's own is given a whole trial. */
const GLANCE_MS = 1;
/** In rows or bytes: a step that cannot be stopped, and would outlast the trial. */
const LARGE_STEP = 50_000;
const NOT_SMALL = new Error("The read is too long for the main thread.");

const BEGIN: Statement = { sql: "begin" };
const END: Statement = { sql: "rollback" };

export type Read = [statement: Statement, parameters: readonly unknown[], meter?: Meter];

/**
 * Decides where each read runs. How long one takes depends on its values and on the data, so it is tried on the
 * main thread, where small reads are quickest. One that is not done in a moment starts again beside it.
 */
export class ReadRouter implements SharedReader {
  readonly #main: SqliteConnection;
  readonly #side: SideReaders;
  readonly #hasTrials: boolean;
  readonly #time = new TimeShare();
  /** Those that were slow the last time, and so skip the trial. */
  readonly #slow = new WeakSet<Statement>();
  /** Those whose `inIndexOrder` form was the quick one the last time. */
  readonly #quickInIndexOrder = new WeakSet<Statement>();

  /** Without trials, every read that may be long runs beside the main connection. */
  constructor(main: SqliteConnection, side: SideReaders, hasTrials: boolean) {
    this.#main = main;
    this.#side = side;
    this.#hasTrials = hasTrials;
  }

  query(
    statement: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
    asker?: Asker,
  ): Promise<RawRow[]> {
    if (!statement.mayRunLong) return this.#main.query(statement, parameters, meter);
    return this.#route([statement, parameters, meter], asker, (stop) =>
      this.#side.borrow(asker?.key, stop),
    );
  }

  /** For a writer who has changed nothing yet, and so sees what any reader does. */
  queryForWriter(read: Read, asker: Asker | undefined): Promise<RawRow[]> {
    return this.#route(read, asker, () => this.#side.borrowAtOnce());
  }

  /** A connection on which all reads see the same moment. */
  async snapshot(asker: Asker | undefined): Promise<TransactionConnection> {
    const { connection, release } = await this.#side.borrow(asker?.key, this.#stopFor(asker));
    let hasEnded = false;
    const end = async (): Promise<void> => {
      hasEnded = true;
      await connection.query(END, []).then(
        () => release(),
        () => release(true),
      );
    };
    await connection.query(BEGIN, []).catch((error) => {
      release(true);
      throw error;
    });
    const query: Connection["query"] = (statement, parameters, meter) => {
      const stop = this.#stopFor(asker);
      return connection.query(statement, parameters, meter, () =>
        hasEnded ? new TransactionEndedError() : stop(),
      );
    };
    return { query, commit: end, rollback: end };
  }

  async #route(
    read: Read,
    asker: Asker | undefined,
    borrow: (stop: Stop) => Promise<Loan>,
  ): Promise<RawRow[]> {
    const [statement, , meter] = read;
    if (this.#hasTrials) {
      while (this.#time.isUsedUp(asker?.key)) await nextTurn();
      const rows =
        (statement.inIndexOrder && (await this.#tryBothForms(read, asker))) ??
        (this.#slow.has(statement) ? undefined : await this.#try(read, asker, TRIAL_MS));
      if (rows) return rows;
      meter?.reset();
    }
    const stop = this.#stopFor(asker);
    return this.#readBeside(read, await borrow(stop), stop);
  }

  /** One user's newest records are soon found by sorting them if they have few, and by the order's index if many. */
  async #tryBothForms(
    [statement, ...rest]: Read,
    asker: Asker | undefined,
  ): Promise<RawRow[] | undefined> {
    const byIndex = statement.inIndexOrder as Statement;
    // A busy processor can take a whole glance away. Giving up on the quick form then would make it busier still.
    const forms = this.#quickInIndexOrder.has(statement)
      ? [byIndex, statement, byIndex]
      : [statement, byIndex];
    for (const [at, form] of forms.entries()) {
      const rows = await this.#try([form, ...rest], asker, at < 2 ? GLANCE_MS : TRIAL_MS);
      if (!rows) continue;
      this.#quickInIndexOrder[form === statement ? "delete" : "add"](statement);
      return rows;
    }
    this.#quickInIndexOrder.delete(statement);
    return undefined;
  }

  /** The time is counted before anything is awaited, or reads that begin together would all see none spent. */
  #try(
    [statement, parameters, meter]: Read,
    asker: Asker | undefined,
    ms: number,
  ): Promise<RawRow[] | undefined> {
    meter?.reset();
    const started = performance.now();
    const trial = this.#main.query(statement, parameters, meter, (size = 0) =>
      size > LARGE_STEP || performance.now() - started > ms ? NOT_SMALL : undefined,
    );
    this.#time.spend(asker?.key, performance.now() - started);
    return trial.catch((error) => (error === NOT_SMALL ? undefined : Promise.reject(error)));
  }

  async #readBeside(
    [statement, parameters, meter]: Read,
    { connection, release }: Loan,
    stop: Stop,
  ): Promise<RawRow[]> {
    const started = performance.now();
    try {
      const rows = await connection.query(statement, parameters, meter, stop);
      if (performance.now() - started > TRIAL_MS) this.#slow.add(statement);
      else this.#slow.delete(statement);
      release();
      return rows;
    } catch (error) {
      release(error instanceof UnavailableError && error.cause !== undefined);
      throw error;
    }
  }

  #stopFor(asker: Asker | undefined): Stop {
    const stop = asker && stopFor(asker);
    return () =>
      this.#side.isClosed ? new UnavailableError(msg`The database is closed.`) : stop?.();
  }
}
