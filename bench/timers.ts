import assert from "node:assert/strict";
import { mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Plinth } from "@plinth/runtime";
import { heading, type Run } from "./compare.ts";
import { median, type Server } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { AS_OPERATOR, startPlinth } from "./servers.ts";

/* What waiting timers cost a server, and how soon and how fast due ones run. */

const WAITING = 1_000_000;
const DUE = 10_000;
const BATCH = 1_000;
const IDLE_SECONDS = 30;
const DELAYS = 21;

const TASKS = `
fields:
  due: { type: datetime }
  done: { type: boolean, default: false, index: true }`;
const FINISH = `
object: tasks
at: due
steps: [{ update: { done: true } }]`;

type Task = { id: string; due: string; done: boolean; updated_at: string };

async function ask<Answer>({ url }: Server, path: string, body?: object): Promise<Answer> {
  const request = {
    method: body ? "POST" : "GET",
    headers: AS_OPERATOR,
    body: JSON.stringify(body),
  };
  const response = await fetch(`${url}/api/data/tasks${path}`, request);
  assert.ok(response.ok, `${path} gave ${response.status}.`);
  return (await response.json()) as Answer;
}

async function gauge({ url }: Server, name: string): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, { headers: AS_OPERATOR })).text();
  return Number(new RegExp(`^${name} (.*)$`, "m").exec(metrics)?.[1]);
}

async function measureIdle(server: Server): Promise<string[]> {
  // What follows a start is over by then.
  await gauge(server, "process_cpu_seconds_total");
  await sleep(20_000);
  const before = await gauge(server, "process_cpu_seconds_total");
  await sleep(IDLE_SECONDS * 1000);
  const used = (await gauge(server, "process_cpu_seconds_total")) - before;
  const bytes = await gauge(server, "process_resident_memory_bytes");
  return [
    `${Math.round(server.startMs)} ms`,
    `${((used / IDLE_SECONDS) * 100).toFixed(1)}%`,
    `${Math.round(bytes / 2 ** 20)} MiB`,
  ];
}

async function whenDone(server: Server, id: string): Promise<Task> {
  for (;;) {
    const task = await ask<Task>(server, `/${id}`);
    if (task.done) return task;
    await sleep(200);
  }
}

async function measureDelay(server: Server): Promise<string> {
  const delays: number[] = [];
  while (delays.length < DELAYS) {
    const due = new Date(Date.now() + 500 + delays.length * 37);
    const task = await whenDone(server, (await ask<Task>(server, "", { due })).id);
    delays.push(Date.parse(task.updated_at) - due.getTime());
  }
  return `${median(delays)} ms, at worst ${Math.max(...delays)}`;
}

async function measureRate(server: Server): Promise<string> {
  const due = new Date(Date.now() + 30_000);
  const { items } = await ask<{ items: Task[] }>(server, "", Array(DUE).fill({ due }));
  assert.ok(Date.now() < due.getTime(), "The timers were due before all were stored.");
  const last = await whenDone(server, items.at(-1)?.id ?? "");
  return Math.round((DUE * 1000) / (Date.parse(last.updated_at) - due.getTime())).toLocaleString(
    "en",
  );
}

/** Gives the seconds that the first start with the automation takes, which sets all timers. */
async function prepare(dir: string, db: string, timers: number): Promise<number> {
  await writeFile(join(dir, "tasks.object.yml"), TASKS);
  const app = new Plinth({ dir, datasources: { default: db } });
  await app.init();
  const tasks = app.createContext({ isSystem: true }).object("tasks");
  const nextYear = Date.now() + 365 * 86_400_000;
  for (let stored = 0; stored < timers; stored += BATCH)
    await tasks.createMany(
      Array.from({ length: BATCH }, (_, at) => ({
        due: new Date(nextYear + (stored + at) * 1000),
      })),
    );
  await app.close();

  await writeFile(join(dir, "finish.automation.yml"), FINISH);
  const started = performance.now();
  await app.init();
  await app.close();
  return (performance.now() - started) / 1000;
}

async function measureCase(scratch: string, timers: number, url?: string): Promise<string> {
  const dir = await mkdtemp(join(scratch, "timers-"));
  const db = url ?? `sqlite:${join(dir, "data.db")}`;
  const seconds = await prepare(dir, db, timers);
  const server = await startPlinth(dir, db);
  const cells = [
    ...(await measureIdle(server)),
    await measureDelay(server),
    await measureRate(server),
  ];
  await server.stop();
  return `| ${url ? "PostgreSQL" : "SQLite"} | ${timers.toLocaleString("en")} | ${seconds.toFixed(1)} s | ${cells.join(" | ")} |`;
}

export async function measureTimers({ scratch }: Run): Promise<string[]> {
  const lines = heading(
    "store",
    "waiting timers",
    "set in",
    "listens after",
    "idle processor",
    "idle memory",
    "a due one starts after",
    "runs/s",
  );
  for (const timers of [0, WAITING]) lines.push(await measureCase(scratch, timers));
  for (const timers of [0, WAITING])
    lines.push(await withPostgres((url) => measureCase(scratch, timers, url)));
  return lines;
}
