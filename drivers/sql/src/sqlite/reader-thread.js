// Plain JavaScript, because a worker thread loads this file as it is, from the source or the bundle.
import { createRequire } from "node:module";
import { serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";

const MOST_PREPARED = 200;
/** The main thread takes one piece of a result in each turn of its event loop. */
const PIECE_BYTES = 500_000;
const VALUE_BYTES = 32;

const { library, path, functions, stopFlag } = workerData;
const Database = createRequire(import.meta.url)(library);
const prepared = new Map();
let database;

function open() {
  const opened = new Database(path);
  opened.function(functions.number, { deterministic: true }, (value) => JSON.stringify(value));
  opened.function(functions.pulse, (_size) => {
    if (Atomics.load(stopFlag, 0)) throw new Error("The read was stopped.");
    return 1;
  });
  return opened;
}

function prepare(sql) {
  database ??= open();
  if (prepared.size >= MOST_PREPARED) prepared.clear();
  if (!prepared.has(sql)) prepared.set(sql, database.prepare(sql));
  return prepared.get(sql);
}

/** Stops after the row that passes `mostBytes`. The main thread counts again, and refuses the result. */
function run({ sql, parameters, mostBytes }) {
  const statement = prepare(sql);
  if (!statement.reader) {
    statement.run(parameters);
    return [];
  }
  const pieces = [];
  let [rows, pieceBytes, textBytes] = [[], 0, 0];
  for (const row of statement.raw().iterate(parameters)) {
    const bytes = row.reduce((sum, value) => sum + (value?.length ?? 0), 0);
    rows.push(row);
    textBytes += bytes;
    pieceBytes += bytes + row.length * VALUE_BYTES;
    if (textBytes > mostBytes) break;
    if (pieceBytes < PIECE_BYTES) continue;
    pieces.push(serialize(rows));
    [rows, pieceBytes] = [[], 0];
  }
  return [...pieces, serialize(rows)];
}

parentPort.on("message", (task) => {
  if (task === "close") {
    database?.close();
    return parentPort.close();
  }
  try {
    parentPort.postMessage({ pieces: run(task) });
  } catch ({ message, code }) {
    parentPort.postMessage({ failure: { message, code } });
  }
});
