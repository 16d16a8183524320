import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Run } from "./compare.ts";
import { measureTransfer } from "./data.ts";
import { measureFairness } from "./fairness.ts";
import { measureSoak, measureStart } from "./footprint.ts";
import { measureGrowth } from "./growth.ts";
import { requireWrk, stopServers } from "./load.ts";
import { measureFanOut, measureProtocols } from "./protocols.ts";
import { measureQueries } from "./queries.ts";
import { measureLogins, measurePostgres, measureSqlite } from "./rates.ts";
import { measureReloads } from "./reload.ts";
import { measureSearch } from "./search.ts";
import { measureStatistics } from "./statistics.ts";
import { measureTimers } from "./timers.ts";

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "3" },
    rounds: { type: "string", default: "3" },
    app: { type: "string", default: "examples/crm" },
  },
});

const PARTS = new Map<string, (run: Run) => Promise<string[]>>([
  ["sqlite", measureSqlite],
  ["postgres", measurePostgres],
  ["protocols", measureProtocols],
  ["growth", measureGrowth],
  ["statistics", measureStatistics],
  ["fairness", measureFairness],
  ["logins", measureLogins],
  ["start", measureStart],
  ["reload", (run) => measureReloads(options.app, run)],
  ["realtime", measureFanOut],
  ["search", measureSearch],
  ["queries", measureQueries],
  ["timers", measureTimers],
  ["transfer", measureTransfer],
  ["soak", measureSoak],
]);

const unknown = chosen.find((name) => !PARTS.has(name));
if (unknown)
  throw new Error(`There is no part ${unknown}. The parts are ${[...PARTS.keys()].join(", ")}.`);
requireWrk();
console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}`);

for (const [name, measure] of PARTS) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const scratch = await mkdtemp(join(tmpdir(), "plinth-bench-"));
  try {
    const lines = await measure({
      seconds: Number(options.seconds),
      rounds: Number(options.rounds),
      scratch,
    });
    console.log(`\n${lines.join("\n")}`);
  } finally {
    await stopServers();
    await rm(scratch, { recursive: true });
  }
}
