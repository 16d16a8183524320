import assert from "node:assert/strict";
import { mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Plinth } from "@plinth/runtime";
import type { Run } from "./compare.ts";
import { textsOf, word } from "./data.ts";
import { median } from "./load.ts";
import { withPostgres } from "./postgres.ts";
import { proseWriter } from "./prose.ts";

/* Ranked, counted searches through the library, for rare words and for common ones. */

const NOTES = 200_000;
const BATCH = 1_000;
const COMMON_WORDS = "and is that";
/** Each note of prose has these three words, somewhere in its body. */
const EVERYWHERE = "sent from home";

const OWNER = { user: { id: "user0" } };
const SYSTEM = { isSystem: true };

interface Notes {
  readonly count: number;
  readonly isMarked: boolean;
  readonly textsOf: (row: number) => { title: string; body: string };
  /** SQLite, unless given. */
  readonly url?: string;
}

function objectFile(isMarked: boolean): string {
  const mark = isMarked ? ", searchable: true" : "";
  return `
fields:
  title: { type: text${mark} }
  body: { type: textarea${mark} }
  owner: { type: text, searchable: false, index: true }
permission_set:
  allowRead: { role: authenticated, where: { owner: $current_user.id } }`;
}

async function withNotes<T>(
  scratch: string,
  { count, isMarked, textsOf, url }: Notes,
  work: (app: Plinth) => Promise<T>,
): Promise<T> {
  const dir = await mkdtemp(join(scratch, "notes-"));
  await writeFile(join(dir, "notes.object.yml"), objectFile(isMarked));
  const app = new Plinth({ dir, datasources: url ? { default: url } : {} });
  await app.init();
  try {
    const notes = app.createContext(SYSTEM).object("notes");
    for (let first = 0; first < count; first += BATCH)
      await notes.createMany(
        Array.from({ length: BATCH }, (_, at) => ({
          ...textsOf(first + at),
          owner: `user${at % 2}`,
        })),
      );
    return await work(app);
  } finally {
    await app.close();
  }
}

/** The median time of the searches, and how many records the last one finds. */
async function timeSearches(
  app: Plinth,
  caller: typeof OWNER | typeof SYSTEM,
  searches: readonly string[],
): Promise<{ ms: number; total: number }> {
  const notes = app.createContext(caller).object("notes");
  const times: number[] = [];
  let total = 0;
  for (const search of searches) {
    const started = performance.now();
    total = (await notes.page({ search })).meta.total ?? 0;
    times.push(performance.now() - started);
    assert.ok(total > 0);
  }
  return { ms: median(times), total };
}

async function measureRareWords(scratch: string): Promise<string[]> {
  const searches = Array.from({ length: 11 }, (_, at) => word((at + 1) * 419));
  const lines = ["| one rare word in | marked fields | no marks |", "| --- | --- | --- |"];
  for (const count of [10_000, 100_000]) {
    let line = `| ${count.toLocaleString("en")} rows |`;
    for (const isMarked of [true, false]) {
      const { ms } = await withNotes(scratch, { count, isMarked, textsOf }, (app) =>
        timeSearches(app, SYSTEM, searches),
      );
      line += ` ${ms.toFixed(1)} ms |`;
    }
    lines.push(line);
  }
  return lines;
}

/** A title of 5 words, and a body of 43. */
function prose(respell: (text: string) => string = (text) => text): Notes["textsOf"] {
  const write = proseWriter();
  return () => ({
    title: respell(write(5)),
    body: respell(`${write(20)}. ${write(10)} ${EVERYWHERE} ${write(10).toLowerCase()}.`),
  });
}

/** About one letter in twenty gets an accent, as in French. So does one of the common words. */
function withAccents(text: string): string {
  return text.replaceAll("er", "ér").replaceAll("at", "ât");
}

async function measureCommonWords(scratch: string): Promise<string[]> {
  const measure = (name: string, notes: Partial<Notes>): Promise<string> =>
    withNotes(
      scratch,
      { count: NOTES, isMarked: true, textsOf: prose(), ...notes },
      async (app) => {
        let line = `| ${name} |`;
        for (const [caller, search] of [
          [SYSTEM, COMMON_WORDS],
          [OWNER, COMMON_WORDS],
          [SYSTEM, EVERYWHERE],
        ] as const) {
          const { ms, total } = await timeSearches(app, caller, Array(5).fill(search));
          line += ` ${Math.round(ms)} ms for ${total.toLocaleString("en")} |`;
        }
        return line;
      },
    );
  return [
    "| three common words in 200,000 rows | with every right | under a row grant | in every row |",
    "| --- | --- | --- | --- |",
    await measure("SQLite", {}),
    await measure("SQLite, with accents", { textsOf: prose(withAccents) }),
    await measure("SQLite, no marks", { isMarked: false }),
    await withPostgres((url) => measure("PostgreSQL", { url })),
  ];
}

export async function measureSearch({ scratch }: Run): Promise<string[]> {
  return [...(await measureRareWords(scratch)), "", ...(await measureCommonWords(scratch))];
}
