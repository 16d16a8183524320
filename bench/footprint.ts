import { execFileSync } from "node:child_process";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { heading, loadOn, type Run } from "./compare.ts";
import { median, type Server } from "./load.ts";
import { serveWorkload, startPlinth } from "./servers.ts";
import { APP, prepareWorkload } from "./workload.ts";

/* What a process costs: the time to start, and memory. */

const STARTS = 7;
const SOAK_MINUTES = 5;

function mebibytesOf({ pid }: Server): number {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024);
}

/** The first start makes the tables, and is not counted. */
async function startsOf(dir: string, db: string): Promise<string> {
  const starts: { ms: number; mebibytes: number }[] = [];
  while (starts.length <= STARTS) {
    const server = await startPlinth(dir, db);
    starts.push({ ms: server.startMs, mebibytes: mebibytesOf(server) });
    await server.stop();
  }
  const counted = starts.slice(1);
  return `${Math.round(median(counted.map(({ ms }) => ms)))} ms | ${median(counted.map(({ mebibytes }) => mebibytes))} MiB`;
}

export async function measureStart({ scratch }: Run): Promise<string[]> {
  const lines = heading("an app of", "starts in", "idles in");
  for (const objects of [2, 20, 200]) {
    const dir = join(scratch, String(objects));
    await cp(APP, dir, { recursive: true });
    for (let at = 2; at < objects; at++)
      await cp(join(APP, "tasks.object.yml"), join(dir, `tasks${at}.object.yml`));
    lines.push(`| ${objects} objects | ${await startsOf(dir, `sqlite:${join(dir, "data.db")}`)} |`);
  }
  return lines;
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
