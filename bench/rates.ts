import assert from "node:assert/strict";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import pg from "pg";
import { compare, heading, loadOn, type Run } from "./compare.ts";
import { recordsFrom, type Server } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { logIn, serveFloor, serveWorkload } from "./servers.ts";
import { prepareTeams, TEAMS_APP } from "./teams.ts";
import { APP, type Case, prepareWorkload, TASKS, USERS } from "./workload.ts";

/** An app, and what fills a database for it. */
interface Subject {
  readonly name: string;
  readonly dir: string;
  prepare(url: string): Promise<Filled>;
}

interface Filled {
  readonly user: string;
  readonly cases: Readonly<Record<string, Case>>;
}

const SUBJECTS: readonly Subject[] = [
  { name: "owners", dir: APP, prepare: prepareWorkload },
  {
    name: "teams",
    dir: TEAMS_APP,
    async prepare(url) {
      const { user, list } = await prepareTeams(url, TASKS, 10);
      return { user, cases: { "list through a membership": list } };
    },
  },
];

const COLUMNS = ["floor, requests/s", "Plinth, requests/s", "ratio"];

async function besideFloor(
  subject: Subject,
  floorDb: string,
  db: string,
  { user, cases }: Filled,
  run: Run,
): Promise<string[]> {
  const floor = await serveFloor(floorDb, user, subject.name);
  const plinth = await serveWorkload(db, true, subject.dir);
  const lines: string[] = [];
  for (const [name, each] of Object.entries(cases)) {
    if (!each.floor.body)
      assert.deepEqual(
        await recordsFrom(plinth, each.plinth),
        await recordsFrom(floor, each.floor),
      );
    lines.push(
      await compare(name, loadOn(floor, each.floor, run), loadOn(plinth, each.plinth, run), run),
    );
  }
  await Promise.all([floor.stop(), plinth.stop()]);
  return lines;
}

export async function measureSqlite(run: Run): Promise<string[]> {
  const lines = heading("SQLite", ...COLUMNS);
  for (const subject of SUBJECTS) {
    const { name, prepare } = subject;
    const [file, copy] = [join(run.scratch, `${name}.db`), join(run.scratch, `${name}-floor.db`)];
    const filled = await prepare(`sqlite:${file}`);
    await copyFile(file, copy);
    lines.push(...(await besideFloor(subject, `sqlite:${copy}`, `sqlite:${file}`, filled, run)));
  }
  return lines;
}

async function runSql(url: string, text: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(text).finally(() => client.end());
}

export function measurePostgres(run: Run): Promise<string[]> {
  return withPostgres(async (server) => {
    const lines = heading("PostgreSQL", ...COLUMNS);
    for (const subject of SUBJECTS) {
      const { name, prepare } = subject;
      await runSql(server, `create database ${name}`);
      const url = new URL(name, server).href;
      const filled = await prepare(url);
      await runSql(url, "analyze");
      lines.push(...(await besideFloor(subject, url, url, filled, run)));
    }
    return lines;
  });
}

async function whileLoggingIn(server: Server, work: Promise<number>): Promise<number> {
  let isOver = false;
  const logins = Array.from({ length: USERS }, async (_, user) => {
    while (!isOver) await logIn(server, user);
  });
  const rate = await work.finally(() => {
    isOver = true;
  });
  await Promise.all(logins);
  return rate;
}

export async function measureLogins(run: Run): Promise<string[]> {
  const db = `sqlite:${join(run.scratch, "plinth.db")}`;
  const { cases } = await prepareWorkload(db);
  const server = await serveWorkload(db, false);
  const get = loadOn(server, cases.get.plinth, run);
  const row = await compare("get", get, (seconds) => whileLoggingIn(server, get(seconds)), run);
  await server.stop();
  return [
    ...heading("on two cores", "alone, requests/s", `with ${USERS} logins in flight`, "ratio"),
    row,
  ];
}
