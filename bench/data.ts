import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createWriteStream } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { Plinth } from "@plinth/runtime";
import type { Run } from "./compare.ts";
import { median } from "./load.ts";

/* Import, export and search, on generated rows. */

const IMPORTED_ROWS = 1_000_000;
const VOCABULARY = 5_000;

/** Makes a command say, as it ends, the most memory that it has held. */
const REPORT_PEAK = `--import=data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

function objectFile(isMarked: boolean): string {
  const mark = isMarked ? ", searchable: true" : "";
  return `fields: { title: { type: text${mark} }, body: { type: textarea${mark} }, price: { type: currency }, due: { type: date } }`;
}

function word(number: number): string {
  return `w${(number % VOCABULARY).toString(36)}ord`;
}

/** Each row has 15 words, so one word is in about 0.3% of them. */
function* csv(rows: number): Generator<string> {
  yield "title,body,price,due\n";
  for (let row = 0; row < rows; row++) {
    const words = Array.from({ length: 15 }, (_, at) => word(row * (2 * at + 7) + at * 331));
    yield `${words.slice(0, 3).join(" ")},${words.slice(3).join(" ")},${row / 100},2027-03-01\n`;
  }
}

async function plinth(dir: string, ...args: string[]): Promise<string> {
  const started = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, [
    REPORT_PEAK,
    "dist/cli.js",
    ...args,
    "--dir",
    dir,
  ]);
  return `${Math.round((performance.now() - started) / 1000)} s | ${Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024)} MiB`;
}

async function filledApp(
  scratch: string,
  rows: number,
  isMarked: boolean,
): Promise<{ dir: string; cost: string }> {
  const dir = join(scratch, `notes-${rows}-${isMarked}`);
  await mkdir(dir);
  await writeFile(join(dir, "notes.object.yml"), objectFile(isMarked));
  await pipeline(csv(rows), createWriteStream(join(dir, "in.csv")));
  return { dir, cost: await plinth(dir, "import", "notes", join(dir, "in.csv")) };
}

export async function measureTransfer({ scratch }: Run): Promise<string[]> {
  const { dir, cost } = await filledApp(scratch, IMPORTED_ROWS, false);
  const exported = await plinth(dir, "export", "notes", "-o", join(dir, "out.csv"));
  assert.equal(
    (await readFile(join(dir, "out.csv"), "latin1")).match(/\n/g)?.length,
    IMPORTED_ROWS + 1,
  );
  return [
    "| 1,000,000 rows of CSV | time | peak memory |",
    "| --- | --- | --- |",
    `| import | ${cost} |`,
    `| export | ${exported} |`,
  ];
}

async function searchMs(scratch: string, rows: number, isMarked: boolean): Promise<string> {
  const app = new Plinth({ dir: (await filledApp(scratch, rows, isMarked)).dir });
  await app.init();
  const notes = app.createContext({ isSystem: true }).object("notes");
  const times: number[] = [];
  for (let round = 1; round <= 11; round++) {
    const started = performance.now();
    assert.ok((await notes.page({ search: word(round * 419) })).items.length > 0);
    times.push(performance.now() - started);
  }
  await app.close();
  return `${median(times).toFixed(1)} ms`;
}

export async function measureSearch({ scratch }: Run): Promise<string[]> {
  const lines = [
    "| a ranked, counted search of | marked fields | no marks |",
    "| --- | --- | --- |",
  ];
  for (const rows of [10_000, 100_000])
    lines.push(
      `| ${rows.toLocaleString("en")} rows | ${await searchMs(scratch, rows, true)} | ${await searchMs(scratch, rows, false)} |`,
    );
  return lines;
}
