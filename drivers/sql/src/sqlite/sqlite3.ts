import { codeOf, SetupError, Watchdog } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type Sqlite3 from "sqlite3";
import type { RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import { inOrder, type SqliteConnection, translateError } from "./client.ts";

const MOST_PREPARED = 500;

type Callback<T> = (error: Error | null, result?: T) => void;

function promised<T>(start: (done: Callback<T>) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    start((error, result) => (error ? reject(translateError(error)) : resolve(result as T)));
  });
}

async function loadClient(): Promise<typeof Sqlite3> {
  try {
    return (await import("sqlite3")).default;
  } catch (cause) {
    if (codeOf(cause) !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new SetupError(
      "The sqlite3 package is not installed. Run `npm install sqlite3`, or use the default client, better-sqlite3.",
    );
  }
}

/** Steps through the rows one by one, since the client's `each` cannot be stopped. */
async function collect(
  statement: Sqlite3.Statement,
  parameters: readonly unknown[],
  meter: Meter,
): Promise<RawRow[]> {
  const rows: RawRow[] = [];
  // With no parameters to bind, `get` would go on from where `all` has ended.
  await promised((done) => statement.reset(done));
  try {
    let next = await promised<object | undefined>((done) => statement.get(parameters, done));
    for (; next; next = await promised((done) => statement.get(done))) {
      rows.push(Object.values(next));
      meter.countRow(Object.values(next));
    }
    return rows;
  } finally {
    await promised((done) => statement.reset(done));
  }
}

export async function connect(path: string): Promise<SqliteConnection> {
  const { Database } = await loadClient();
  const database = await promised<Sqlite3.Database>((done) => {
    const opening: Sqlite3.Database = new Database(path, (error) => done(error, opening));
  });
  const prepared = new LRUCache<string, Sqlite3.Statement>({
    max: MOST_PREPARED,
    dispose: (native) => native.finalize(),
  });

  async function run(
    { sql }: Statement,
    parameters: readonly unknown[],
    meter?: Meter,
  ): Promise<RawRow[]> {
    let native = prepared.get(sql);
    if (!native) {
      native = await promised<Sqlite3.Statement>((done) => {
        const preparing: Sqlite3.Statement = database.prepare(sql, (error) =>
          done(error, preparing),
        );
      });
      prepared.set(sql, native);
    }
    const statement = native;
    if (meter) return collect(statement, parameters, meter);
    const rows = await promised<object[]>((done) => statement.all(parameters, done));
    return rows.map(Object.values);
  }

  // The client would run statements on several threads at once, in any order.
  const queued = inOrder();
  const watchdog = new Watchdog();
  return {
    query: (statement, parameters, meter, stop) =>
      queued(() => {
        const running = run(statement, parameters, meter);
        return stop ? watchdog.guard(running, stop, () => database.interrupt()) : running;
      }),
    close: () =>
      queued(async () => {
        prepared.clear();
        await promised((done) => database.close(done));
      }),
  };
}
