import type { RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import type { Statement } from "../statement.ts";
import { type SqliteConnection, type StopBefore, translateError } from "./client.ts";
import { NUMBER_FUNCTION } from "./json.ts";
import { loadBetterSqlite3 } from "./library.ts";
import { PULSE_FUNCTION } from "./pulse.ts";

const BetterSqlite3 = loadBetterSqlite3();

type Run = (parameters: readonly unknown[], meter?: Meter) => RawRow[];

function collect(rows: Iterable<RawRow>, meter: Meter): RawRow[] {
  const collected: RawRow[] = [];
  for (const row of rows) {
    meter.countRow(row);
    collected.push(row);
  }
  return collected;
}

export async function connect(path: string): Promise<SqliteConnection> {
  const database = new BetterSqlite3(path);
  database.function(NUMBER_FUNCTION, { deterministic: true }, (value) => JSON.stringify(value));
  let stopRunning: StopBefore | undefined;
  database.function(PULSE_FUNCTION, (size) => {
    const reason = stopRunning?.(Number(size));
    if (reason) throw reason;
    return 1;
  });
  const prepared = new WeakMap<Statement, Run>();

  function prepare(statement: Statement): Run {
    const native = database.prepare<unknown[], RawRow>(statement.sql);
    if (native.reader) native.raw();
    // Making the rows in JavaScript is several times quicker than in the library.
    if (statement.hasOneColumn) native.pluck();
    const run: Run = (parameters, meter) => {
      if (statement.hasOneColumn) return native.all(parameters).map((value) => [value]);
      if (meter) return collect(native.iterate(parameters), meter);
      if (native.reader) return native.all(parameters);
      native.run(parameters);
      return [];
    };
    prepared.set(statement, run);
    return run;
  }

  return {
    async query(statement, parameters, meter, stop) {
      stopRunning = stop;
      try {
        return (prepared.get(statement) ?? prepare(statement))(parameters, meter);
      } catch (error) {
        throw translateError(error);
      }
    },
    async close() {
      database.close();
    },
  };
}
