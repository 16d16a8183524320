import { once } from "node:events";
import { deserialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { msg, nextTurn, UnavailableError, Watchdog } from "@plinth/types";
import type { RawRow } from "../database.ts";
import type { Meter } from "../meter.ts";
import { inOrder, type SqliteConnection, translateError } from "./client.ts";
import { NUMBER_FUNCTION } from "./json.ts";
import { findBetterSqlite3 } from "./library.ts";
import { PULSE_FUNCTION } from "./pulse.ts";

type Answer = { pieces: Uint8Array[] } | { failure: { message: string; code?: string } };

async function rowsIn(answer: Answer, meter: Meter | undefined): Promise<RawRow[]> {
  if ("failure" in answer) throw translateError(Object.assign(new Error(), answer.failure));
  const rows: RawRow[] = [];
  for (const [at, piece] of answer.pieces.entries()) {
    if (at > 0) await nextTurn();
    for (const row of deserialize(piece) as RawRow[]) {
      meter?.countRow(row);
      rows.push(row);
    }
  }
  return rows;
}

/** A better-sqlite3 connection in a thread of its own. The other end is `reader-thread.js`. */
export async function connect(path: string): Promise<SqliteConnection> {
  const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const functions = { number: NUMBER_FUNCTION, pulse: PULSE_FUNCTION };
  const worker = new Worker(new URL("./reader-thread.js", import.meta.url), {
    workerData: { library: findBetterSqlite3(), path, functions, stopFlag },
    execArgv: [],
  });
  const watchdog = new Watchdog();
  const queued = inOrder();
  const ended = new Promise((resolve) => worker.once("exit", resolve));
  let crash: unknown;
  worker.on("error", (error) => {
    crash = error;
  });

  async function ask(task: object): Promise<Answer> {
    // An idle thread must not keep the process alive.
    worker.ref();
    try {
      if (crash) throw crash;
      Atomics.store(stopFlag, 0, 0);
      worker.postMessage(task);
      return (await once(worker, "message"))[0];
    } catch (cause) {
      const message = msg`The database is not available. Try again shortly.`;
      throw new UnavailableError({ message, cause });
    } finally {
      worker.unref();
    }
  }

  return {
    query: ({ sql }, parameters, meter, stop) =>
      queued(() => {
        const task = { sql, parameters, mostBytes: meter?.mostBytes };
        const reading = ask(task).then((answer) => rowsIn(answer, meter));
        return stop ? watchdog.guard(reading, stop, () => Atomics.store(stopFlag, 0, 1)) : reading;
      }),
    close: () =>
      queued(async () => {
        worker.ref();
        worker.postMessage("close");
        await ended;
      }),
  };
}
