import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { heading, type Run } from "./compare.ts";
import { median, type Server } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { logIn, startPlinth } from "./servers.ts";
import { prepareTeams, TEAMS_APP } from "./teams.ts";

/* How long one user waits while another repeats a request that is within the limits, but heavy. */

const TASKS = 200_000;
const SECONDS = 12;
const PAUSE_MS = 20;

type Caller = Pick<Server, "url" | "headers">;

/** Does one heavy thing, or goes on until the signal. */
type Nuisance = (caller: Caller, signal: AbortSignal) => Promise<unknown>;

async function send(
  { url, headers }: Caller,
  method: string,
  path: string,
  body?: object | string,
  signal?: AbortSignal,
): Promise<void> {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  const response = await fetch(url + path, { method, headers, body: text, signal });
  if (!response.ok) assert.fail(`${method} ${path}: ${await response.text()}`);
  await response.body?.pipeTo(new WritableStream());
}

function posting(path: string, body: object | string): Nuisance {
  return (caller, signal) => send(caller, "POST", path, body, signal);
}

function atOnce(times: number, nuisance: Nuisance): Nuisance {
  return (...call) => Promise.all(Array.from({ length: times }, () => nuisance(...call)));
}

function containing(at: number): object {
  return { notes: { $contains: `no such text ${at}` } };
}

function anyOf(terms: number): object {
  return { filters: { $or: Array.from({ length: terms }, (_, at) => containing(at)) } };
}

const subscribing: Nuisance = async ({ url, headers }, signal) => {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/realtime`, { headers });
  await once(socket, "open");
  for (let id = 0; id < 50; id++) {
    const filters = { "project.tasks": { $some: containing(id) } };
    socket.send(JSON.stringify({ type: "subscribe", id, object: "tasks", filters }));
    assert.match(String(await once(socket, "message")), /subscribed/);
  }
  await once(signal, "abort");
  socket.terminate();
};

const QUERY = "/api/data/tasks/query";

const NUISANCES: Readonly<Record<string, Nuisance>> = {
  nothing: (_, signal) => once(signal, "abort"),
  "an aggregate": posting("/api/data/tasks/aggregate", {
    groupBy: ["project.name", "status"],
    aggregate: [{ func: "avg", field: "priority" }],
  }),
  "an expansion to 49,000 records": posting("/api/data/projects/query", {
    limit: 49,
    expand: { tasks: { limit: 1_000 } },
  }),
  "an export": (caller, signal) => send(caller, "GET", "/api/data/tasks/export", undefined, signal),
  "a search for three common words": posting(QUERY, { search: "and is that" }),
  "an `$or` of 199 `$contains`": posting(QUERY, anyOf(199)),
  "ten slow queries at once": atOnce(10, posting(QUERY, anyOf(20))),
  "50 subscriptions through a child list": subscribing,
  "a batch of 100 counts": posting("/api/batch", {
    operations: Array.from({ length: 100 }, (_, at) => ({
      op: "count",
      object: "tasks",
      args: { filters: containing(at) },
    })),
  }),
  "a dry-run import of 100,000 rows": posting(
    "/api/data/tasks/import?dry_run=true",
    `title,project\n${"An imported task,Project 0\n".repeat(100_000)}`,
  ),
};

/** The milliseconds that each call takes, with a pause between them. */
async function waitsFor(call: () => Promise<void>, signal: AbortSignal): Promise<number[]> {
  const waits: number[] = [];
  while (!signal.aborted) {
    const started = performance.now();
    await call();
    waits.push(performance.now() - started);
    await sleep(PAUSE_MS);
  }
  return waits;
}

async function repeat(nuisance: Nuisance, caller: Caller, signal: AbortSignal): Promise<void> {
  try {
    while (!signal.aborted) await nuisance(caller, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

async function measureOn(store: string, db: string): Promise<string[]> {
  const { task } = await prepareTeams(db, TASKS, 100);
  const server = await startPlinth(TEAMS_APP, db, false);
  const callerFor = async (user: number): Promise<Caller> => ({
    url: server.url,
    headers: { authorization: `Bearer ${await logIn(server, user)}` },
  });
  const [careless, other] = [await callerFor(0), await callerFor(1)];
  const path = `/api/data/tasks/${task}`;
  const get = (): Promise<void> => send(other, "GET", path);
  let priority = 0;
  const write = (): Promise<void> => send(other, "PATCH", path, { priority: priority++ });

  const lines = heading(`${store}, beside`, "get, median", "worst", "write, median", "worst");
  for (const [name, nuisance] of Object.entries(NUISANCES)) {
    const signal = AbortSignal.timeout(SECONDS * 1000);
    const [gets, writes] = await Promise.all([
      waitsFor(get, signal),
      waitsFor(write, signal),
      repeat(nuisance, careless, signal),
    ]);
    const cells = [gets, writes].flatMap((waits) => [median(waits), Math.max(...waits)]);
    lines.push(`| ${name} | ${cells.map((ms) => `${Math.round(ms)} ms`).join(" | ")} |`);
  }
  await server.stop();
  return lines;
}

export async function measureFairness({ scratch }: Run): Promise<string[]> {
  return [
    ...(await measureOn("SQLite", `sqlite:${join(scratch, "plinth.db")}`)),
    "",
    ...(await withPostgres((url) => measureOn("PostgreSQL", url))),
  ];
}
