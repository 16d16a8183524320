import BetterSqlite3 from "better-sqlite3";
import type { RawRow, Statement } from "../database.ts";
import { type SqliteConnection, translateError } from "./client.ts";

type Run = (parameters: readonly unknown[]) => RawRow[];

export async function connect(path: string): Promise<SqliteConnection> {
  const database = new BetterSqlite3(path);
  const prepared = new WeakMap<Statement, Run>();

  function prepare(statement: Statement): Run {
    const native = database.prepare<unknown[], RawRow>(statement.sql);
    if (native.reader) native.raw();
    const run: Run = (parameters) => {
      if (native.reader) return native.all(parameters);
      native.run(parameters);
      return [];
    };
    prepared.set(statement, run);
    return run;
  }

  return {
    async query(statement, parameters) {
      try {
        return (prepared.get(statement) ?? prepare(statement))(parameters);
      } catch (error) {
        throw translateError(error);
      }
    },
    async close() {
      database.close();
    },
  };
}
