import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cp, mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { heading, loadOn, type Run } from "./compare.ts";
import { median, recordsFrom, type Server } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { logIn, serveFloor, serveWorkload, startPlinth } from "./servers.ts";
import { APP, prepareWorkload, type Request, type Workload } from "./workload.ts";

/* What a process costs: the time to start and to answer for the first time, and memory. */

const STARTS = 7;
const SOAK_MINUTES = 5;

function mebibytesOf({ pid }: Server): number {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024);
}

interface Contender {
  readonly name: string;
  readonly list: Request;
  start(): Promise<Server>;
}

interface Start {
  readonly listeningMs: number;
  readonly answeredMs: number;
  readonly idleMebibytes: number;
  readonly usedMebibytes: number;
}

async function timeStart({ start, list }: Contender): Promise<Start> {
  const server = await start();
  const idleMebibytes = mebibytesOf(server);
  const asked = performance.now();
  const records = await recordsFrom(server, list);
  const answeredMs = server.startMs + performance.now() - asked;
  assert.ok(Array.isArray(records) && records.length > 0, "The first list failed.");
  const usedMebibytes = mebibytesOf(server);
  await server.stop();
  return { listeningMs: server.startMs, answeredMs, idleMebibytes, usedMebibytes };
}

/** Each round starts them all in turn. A ratio is to the first of them, in the same round. */
async function compareStarts(title: string, contenders: readonly Contender[]): Promise<string[]> {
  const starts = contenders.map((): Start[] => []);
  for (let round = 0; round < STARTS; round++)
    for (const [at, contender] of contenders.entries())
      starts[at]?.push(await timeStart(contender));

  const rows = starts.map((own, at) => {
    const middle = (key: keyof Start): number => Math.round(median(own.map((start) => start[key])));
    const time = (key: keyof Start): string => {
      const ratios = own.map(
        (start, round) => start[key] / (starts[0]?.[round]?.[key] ?? Number.NaN),
      );
      return `${middle(key)} ms | ${median(ratios).toFixed(2)}`;
    };
    return `| ${contenders[at]?.name} | ${time("listeningMs")} | ${time("answeredMs")} | ${middle("idleMebibytes")} MiB | ${middle("usedMebibytes")} MiB |`;
  });
  const columns = [
    "listens after",
    "ratio",
    "first list after",
    "ratio",
    "idles in",
    "after that list",
  ];
  return [...heading(title, ...columns), ...rows];
}

function floorOn(db: string, { user, cases }: Workload): Contender {
  return { name: "floor", list: cases.list.floor, start: () => serveFloor(db, user) };
}

/** The workload's app, with copies of its tasks as further objects. A first start makes their tables, and logs in. */
async function plinthOn(
  db: string,
  { cases }: Workload,
  objects: number,
  scratch: string,
): Promise<Contender> {
  const dir = await mkdtemp(join(scratch, "app-"));
  await cp(APP, dir, { recursive: true });
  for (let at = 2; at < objects; at++)
    await cp(join(APP, "tasks.object.yml"), join(dir, `tasks${at}.object.yml`));
  const first = await startPlinth(dir, db);
  const headers = { authorization: `Bearer ${await logIn(first, 0)}` };
  await first.stop();
  return {
    name: `${objects} objects`,
    list: cases.list.plinth,
    start: async () => ({ ...(await startPlinth(dir, db)), headers }),
  };
}

async function startsOnSqlite(scratch: string): Promise<string[]> {
  const file = join(scratch, "floor.db");
  const workload = await prepareWorkload(`sqlite:${file}`);
  const contenders = [floorOn(`sqlite:${file}`, workload)];
  for (const objects of [2, 20, 200]) {
    const copy = join(scratch, `${objects}.db`);
    await cp(file, copy);
    contenders.push(await plinthOn(`sqlite:${copy}`, workload, objects, scratch));
  }
  return compareStarts("SQLite", contenders);
}

function startsOnPostgres(scratch: string): Promise<string[]> {
  return withPostgres(async (url) => {
    const workload = await prepareWorkload(url);
    return compareStarts("PostgreSQL", [
      floorOn(url, workload),
      await plinthOn(url, workload, 2, scratch),
    ]);
  });
}

export async function measureStart({ scratch }: Run): Promise<string[]> {
  return [...(await startsOnSqlite(scratch)), "", ...(await startsOnPostgres(scratch))];
}

export async function measureSoak(run: Run): Promise<string[]> {
  const db = `sqlite:${join(run.scratch, "plinth.db")}`;
  const cases = Object.values((await prepareWorkload(db)).cases);
  const server = await serveWorkload(db);
  const held: number[] = [];
  while (held.length < SOAK_MINUTES) {
    for (const { plinth } of cases) await loadOn(server, plinth, run)(60 / cases.length);
    held.push(mebibytesOf(server));
  }
  await server.stop();
  return [
    ...heading("under load, after minute", ...held.map((_, at) => String(at + 1))),
    `| MiB | ${held.join(" | ")} |`,
  ];
}
