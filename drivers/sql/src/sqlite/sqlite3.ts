import { codeOf, SetupError } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type Sqlite3 from "sqlite3";
import type { RawRow, Statement } from "../database.ts";
import { type SqliteConnection, translateError } from "./client.ts";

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

export async function connect(path: string): Promise<SqliteConnection> {
  const { Database } = await loadClient();
  const database = await promised<Sqlite3.Database>((done) => {
    const opening: Sqlite3.Database = new Database(path, (error) => done(error, opening));
  });
  const prepared = new LRUCache<string, Sqlite3.Statement>({
    max: MOST_PREPARED,
    dispose: (native) => native.finalize(),
  });

  async function run({ sql }: Statement, parameters: readonly unknown[]): Promise<RawRow[]> {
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
    const rows = await promised<object[]>((done) => statement.all(parameters, done));
    return rows.map(Object.values);
  }

  // The client would run statements on several threads at once, in any order.
  let last: Promise<unknown> = Promise.resolve();
  return {
    query(statement, parameters) {
      const result = last.then(() => run(statement, parameters));
      last = result.catch(() => {});
      return result;
    },
    async close() {
      await last;
      prepared.clear();
      await promised((done) => database.close(done));
    },
  };
}
