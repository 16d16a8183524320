import assert from "node:assert/strict";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { loadBetterSqlite3 } from "../drivers/sql/src/sqlite/library.ts";
import { compare, heading, loadOn, type Run } from "./compare.ts";
import { COLUMNS } from "./floor/columns.ts";
import type { Server } from "./load.ts";
import { serveWorkload } from "./servers.ts";
import { prepareWorkload, type Request, TASKS } from "./workload.ts";

const Database = loadBetterSqlite3();

const DESCENDING: [string, Request][] = [
  ["`-status`", { path: "/api/data/tasks?sort=-status,priority&count=false" }],
  ["newest first", { path: "/api/data/tasks?sort=-created_at&count=false" }],
];

/** Repeats each task under new ids. */
function multiply(file: string, times: number): void {
  const db = new Database(file);
  db.pragma("cache_size = -500000");
  db.exec(`with recursive copies (n) as (select 1 union all select n + 1 from copies where n < ${times - 1})
    insert into tasks (${COLUMNS}) select printf('%03d', n) || substr(id, 4), ${COLUMNS.slice(1)} from copies, tasks`);
  db.close();
}

/** The page that starts nine tenths of the way through the list, which holds a sixth of the tasks. */
async function deepPage(
  { url, headers }: Server,
  { path }: Request,
  tasks: number,
): Promise<Request> {
  const response = await fetch(`${url}${path}&skip=${Math.floor((tasks / 6) * 0.9)}`, { headers });
  const { meta } = (await response.json()) as { meta: { next_cursor: string } };
  assert.ok(meta.next_cursor);
  return { path: `${path}&cursor=${meta.next_cursor}` };
}

export async function measureGrowth(run: Run): Promise<string[]> {
  const file = join(run.scratch, "small.db");
  const { get, list } = (await prepareWorkload(`sqlite:${file}`)).cases;
  const lines = heading("growth", "at 10,000, requests/s", "requests/s", "ratio");
  for (const tasks of [100_000, 1_000_000]) {
    const grown = join(run.scratch, `${tasks}.db`);
    await copyFile(file, grown);
    multiply(grown, tasks / TASKS);
    const [small, large] = [
      await serveWorkload(`sqlite:${file}`),
      await serveWorkload(`sqlite:${grown}`),
    ];
    const cases: [string, Request, Request][] = [
      ...DESCENDING.map(([name, request]): [string, Request, Request] => [name, request, request]),
      ["get", get.plinth, get.plinth],
      ["list", list.plinth, list.plinth],
      [
        "a deep cursor page",
        await deepPage(small, list.plinth, TASKS),
        await deepPage(large, list.plinth, tasks),
      ],
    ];
    for (const [name, before, after] of cases)
      lines.push(
        await compare(
          `${name} at ${tasks.toLocaleString("en")}`,
          loadOn(small, before, run),
          loadOn(large, after, run),
          run,
        ),
      );
    await Promise.all([small.stop(), large.stop()]);
  }
  return lines;
}
