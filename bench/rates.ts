import assert from "node:assert/strict";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import pg from "pg";
import { compare, heading, loadOn, type Run } from "./compare.ts";
import { recordsFrom, type Server } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { logIn, serveFloor, serveWorkload } from "./servers.ts";
import { prepareWorkload, USERS, type Workload } from "./workload.ts";

async function besideFloor(
  title: string,
  floorDb: string,
  db: string,
  { user, cases }: Workload,
  run: Run,
): Promise<string[]> {
  const [floor, plinth] = [await serveFloor(floorDb, user), await serveWorkload(db)];
  const lines = heading(title, "floor, requests/s", "Plinth, requests/s", "ratio");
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
  const [file, copy] = [join(run.scratch, "plinth.db"), join(run.scratch, "floor.db")];
  const workload = await prepareWorkload(`sqlite:${file}`);
  await copyFile(file, copy);
  return besideFloor("SQLite", `sqlite:${copy}`, `sqlite:${file}`, workload, run);
}

export function measurePostgres(run: Run): Promise<string[]> {
  return withPostgres(run.scratch, async (url) => {
    const workload = await prepareWorkload(url);
    const client = new pg.Client(url);
    await client.connect();
    await client.query("analyze");
    await client.end();
    return besideFloor("PostgreSQL", url, url, workload, run);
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
