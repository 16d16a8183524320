import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { readImportOptions } from "@plinth/core/transfer";
import { ownEnvironment } from "@plinth/runtime/internal";
import { listAppFiles, loadApp } from "@plinth/schema";
import { DEFAULT_LIMITS, isBuiltInName, SetupError, shorten } from "@plinth/types";
import { isFolder, loadModel } from "../app.ts";
import { counted, ProgressLine, shellQuote } from "../output.ts";
import { type RecordsOptions, withRecords } from "../records.ts";
import { type Draft, draftOf, type Plan } from "./draft.ts";
import { fill } from "./fill.ts";
import { declaredLinks } from "./links/declared.ts";
import { guessedLinks } from "./links/guessed.ts";
import type { Link } from "./links/link.ts";
import { inOrder } from "./links/order.ts";
import { Names, nameFrom } from "./names.ts";
import { withNewFiles } from "./new-files.ts";
import { objectFileOf } from "./object-file.ts";
import { type OnRows, type Profile, profileOf } from "./profile.ts";
import { reportOf } from "./report.ts";
import { openSources, type Reading } from "./sources/open.ts";
import { isSameStore } from "./sources/same-store.ts";
import type { Source, Table } from "./sources/table.ts";

/* `plinth infer` reads each table once for its types and keys, once more for its links, and then imports it. */

export interface InferFlags extends RecordsOptions {
  readonly data: boolean;
  readonly null?: string[];
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly dateOrder?: string;
}

function pathFor(dir: string, name: string): string {
  return join(dir, "objects", `${name}.object.yml`);
}

/** Throws if the app has an object of one of these names. */
function nameObjects(tables: readonly Table[], dir: string): Map<Table, string> {
  const hasApp = isFolder(dir) && listAppFiles(dir).some((path) => /\.object\./i.test(path));
  const existing = hasApp
    ? [...loadModel(dir).objects.keys()].map((name) => name.toLowerCase())
    : [];
  const names = new Names();
  return new Map(
    tables.map((table) => {
      const wanted = nameFrom(table.name, "table");
      const name = names.take(isBuiltInName(wanted) ? `original_${wanted}` : wanted);
      if (existing.includes(name) || existsSync(pathFor(dir, name)))
        throw new SetupError(
          `The app has an object ${name} already. Fill it with \`plinth import\`, or give another --dir.`,
        );
      return [table, name];
    }),
  );
}

async function draftAll(
  names: ReadonlyMap<Table, string>,
  { options }: Reading,
  progress: (doing: string) => OnRows,
): Promise<{ drafts: Draft[]; late: Set<Link>; notes: string[] }> {
  const [tables, notes]: [Table[], string[]] = [[...names.keys()], []];
  const remark: Plan["remark"] = ({ table }, columns, text) =>
    void notes.push(`${names.get(table)}: \`${shorten(columns.join(", "))}\` ${text}.`);

  const profiles: Profile[] = [];
  for (const table of tables) {
    profiles.push(await profileOf(table, tables, options, progress("Reading")));
    if (names.get(table) !== nameFrom(table.name, "table"))
      notes.push(`${names.get(table)}: This is ${table.origin}, whose own name is taken.`);
    notes.push(...(table.notes?.() ?? []).map((note) => `${names.get(table)}: ${note}`));
  }
  const links = new Map<Profile, readonly Link[]>();
  for (const profile of profiles) {
    const findLinks = profile.table.schema ? declaredLinks : guessedLinks;
    links.set(
      profile,
      await findLinks(
        profile,
        profiles,
        (...given) => remark(profile, ...given),
        progress("Linking"),
      ),
    );
  }

  const { order, late } = inOrder(links);
  const named = new Map(profiles.map((profile) => [profile, names.get(profile.table) as string]));
  const drafts = order.map((profile) => draftOf(profile, { names: named, links, late, remark }));
  return { drafts, late, notes };
}

/** Starting the app makes tables in its stores, and `DATABASE_URL` may well name the source. */
async function requireOtherStore(given: readonly string[], { dir, db }: InferFlags): Promise<void> {
  const { model, environment } = loadApp({ dir: resolve(dir), environment: ownEnvironment() });
  const stores = new Map(model?.config.datasources);
  const chosen = db ?? environment.DATABASE_URL;
  if (chosen) stores.set("default", chosen);
  for (const source of given)
    for (const store of stores.values())
      if (await isSameStore(source, store, [dir, "."]))
        throw new SetupError(
          "The app's own database is the source, which is never written to. Name another with --db, or unset DATABASE_URL.",
        );
}

async function inferFrom(
  sources: readonly Source[],
  given: readonly string[],
  reading: Reading,
  flags: InferFlags,
): Promise<string> {
  const { dir, data: hasData } = flags;
  const tables = sources.flatMap((source) => source.tables);
  if (tables.length === 0)
    throw new SetupError(
      "There is no table to read. Give CSV, JSON or JSON Lines files, a workbook, a folder of these, or a database.",
    );

  const line = new ProgressLine();
  const progress =
    (doing: string): OnRows =>
    ({ name }, rows) =>
      line.show(`${doing} ${name}… ${counted(rows, "row")}`);
  const pathOf = ({ name }: Draft): string => pathFor(dir, name);
  try {
    const { drafts, late, notes } = await draftAll(nameObjects(tables, dir), reading, progress);
    await withNewFiles(
      dir,
      new Map(drafts.map((draft) => [pathOf(draft), objectFileOf(draft)])),
      async () => {
        loadModel(dir);
        if (!hasData) return;
        await requireOtherStore(given, flags);
        await withRecords((drafts[0] as Draft).name, flags, (session) =>
          fill(session, drafts, late, progress("Importing")),
        );
      },
    );
    const next = `plinth dev ${/^[\w./-]+$/.test(dir) ? dir : shellQuote(dir)}${flags.db ? " --db <the same URL>" : ""}`;
    return reportOf({
      drafts,
      pathOf,
      notes,
      leftBehind: sources.flatMap(({ leftBehind }) => leftBehind),
      hasData,
      next,
    });
  } finally {
    line.clear();
  }
}

/** Gives the report. */
export async function infer(given: readonly string[], flags: InferFlags): Promise<string> {
  const { encoding, delimiter, decimal, dateOrder, null: nulls = [] } = flags;
  const options = readImportOptions({ encoding, delimiter, decimal, date_order: dateOrder });
  const reading = { options, nulls, limits: DEFAULT_LIMITS };
  if (!flags.data && (flags.db ?? flags.project) !== undefined)
    throw new SetupError("With --no-data no database is opened. Leave out --db and --project.");

  const sources: Source[] = [];
  try {
    for (const each of given)
      for await (const source of openSources(each, reading)) sources.push(source);
    const isForFiles = nulls.length > 0 || [encoding, delimiter, decimal, dateOrder].some(Boolean);
    if (isForFiles && sources.every(({ tables }) => tables.every(({ schema }) => schema)))
      throw new SetupError(
        "A database says how its values are written. Leave out the flags for files, such as --null and --decimal.",
      );
    return await inferFrom(sources, given, reading, flags);
  } finally {
    for (const source of sources) await source.close();
  }
}
