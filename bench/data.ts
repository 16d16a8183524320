import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createWriteStream } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import type { Run } from "./compare.ts";

/* Import and export, on generated rows. */

const IMPORTED_ROWS = 1_000_000;
const VOCABULARY = 5_000;

/** Makes a command say, as it ends, the most memory that it has held. */
const REPORT_PEAK = `--import=data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

const NOTES =
  "fields: { title: { type: text }, body: { type: textarea }, price: { type: currency }, due: { type: date } }";

export function word(number: number): string {
  return `w${(number % VOCABULARY).toString(36)}ord`;
}

/** A row's 15 words, so one word is in about 0.3% of the rows. */
export function textsOf(row: number): { title: string; body: string } {
  const words = Array.from({ length: 15 }, (_, at) => word(row * (2 * at + 7) + at * 331));
  return { title: words.slice(0, 3).join(" "), body: words.slice(3).join(" ") };
}

function* csv(rows: number): Generator<string> {
  yield "title,body,price,due\n";
  for (let row = 0; row < rows; row++) {
    const { title, body } = textsOf(row);
    yield `${title},${body},${row / 100},2027-03-01\n`;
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

export async function measureTransfer({ scratch }: Run): Promise<string[]> {
  const dir = join(scratch, "notes");
  await mkdir(dir);
  await writeFile(join(dir, "notes.object.yml"), NOTES);
  await pipeline(csv(IMPORTED_ROWS), createWriteStream(join(dir, "in.csv")));
  const cost = await plinth(dir, "import", "notes", join(dir, "in.csv"));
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
