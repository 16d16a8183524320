import { setImmediate } from "node:timers/promises";
import { EVERYTHING, type ObjectModel } from "@plinth/schema";
import {
  CallerLeftError,
  type Content,
  LimitError,
  msg,
  quote,
  render,
  shorten,
  type Text,
} from "@plinth/types";
import { lackOf } from "../../kernel/access/refusals.ts";
import type { Session } from "../../kernel/session.ts";
import { hashPasswords } from "../../records/write/passwords.ts";
import { readUpsertKey } from "../../records/write/upsert.ts";
import { Columns } from "./columns.ts";
import type { Entry, ImportFile } from "./files/import-file.ts";
import { openFile } from "./files/open.ts";
import type { ImportOptions } from "./options.ts";
import { describeRowProblems, type ImportResult, InvalidRowsError } from "./report.ts";
import { RowReader } from "./row-reader.ts";
import { RowWriter } from "./row-writer.ts";
import { Survey } from "./survey.ts";
import { inTurn } from "./turns.ts";

/** `share` is how much of the file has been read in this stage, from 0 to 1. */
export type OnProgress = (stage: "reading" | "writing", share: number) => void;

/** Ends the transaction of a dry run. */
class Rehearsed extends Error {}

/** Hashing is slow, so it is done before the transaction holds up other writers. */
async function hashRowPasswords(
  session: Session,
  object: ObjectModel,
  columns: Columns,
  { headings, cells }: Entry,
): Promise<object> {
  const passwords = columns.of(headings).flatMap((column, at) => {
    return column.kind === "field" && column.field.secret && String(cells[at] ?? "").trim() !== ""
      ? [[column.field.name, cells[at]]]
      : [];
  });
  return (await hashPasswords(session, object, Object.fromEntries(passwords))) as object;
}

function notesOn(columns: Columns): Text[] {
  const workedOut = columns.headingsOf("worked out").map(quote);
  return [
    ...columns.systemLabels.map(
      ({ heading, field }) =>
        msg`The column ${quote(heading)} was read as the system field ${quote(field.name)}. If it is not that, name it in --map or --ignore.`,
    ),
    ...(workedOut.length > 0
      ? [
          msg`These columns were not read, since their values are worked out here: ${shorten(workedOut.join(", "))}.`,
        ]
      : []),
  ];
}

function hasEveryRight({ caller, access }: Session, object: ObjectModel): boolean {
  return Boolean(caller.isSystem) || access.standingOn(object).holdsAll;
}

async function runImport(
  session: Session,
  object: ObjectModel,
  content: Content | ImportFile,
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<ImportResult> {
  const keepsGiven = hasEveryRight(session, object);
  const columns = new Columns(session, object, options, keepsGiven);
  const source =
    "entries" in content ? content : await openFile(content, columns, options, session.limits);
  const batches = (stage: Parameters<OnProgress>[0]): AsyncIterable<readonly Entry[]> =>
    source.entries((share) => onProgress?.(stage, share));

  // An import is all or nothing, so one whose caller saw no answer may as well be nothing.
  const requireCaller = (): void => {
    if (session.hasLeft?.()) throw new CallerLeftError();
  };

  const survey = new Survey(source, columns, options, session.limits);
  const passwords = new Map<number, object>();
  const hasPasswords = [...object.fields.values()].some(({ secret }) => secret);
  let rows = 0;
  for await (const batch of batches("reading")) {
    requireCaller();
    rows += batch.length;
    if (rows > session.limits.import_rows && !keepsGiven)
      throw new LimitError(msg`The file has too many rows.`, "import_rows", session.limits);
    for (const entry of batch) {
      survey.look(entry);
      if (!hasPasswords || entry.fault) continue;
      const hashed = await hashRowPasswords(session, object, columns, entry);
      if (Object.keys(hashed).length > 0) passwords.set(entry.row, hashed);
    }
    // One piece of the file may hold thousands of short rows.
    await setImmediate();
  }
  survey.finish();

  const reader = new RowReader(object, columns, survey, source.format === "csv");
  const writeOptions = { isBulk: true, keepsGiven, isSeed: keepsGiven && survey.isExport };

  let result: ImportResult | undefined;
  const work = session.atomically("import", async (inside) => {
    const writer = new RowWriter(object, reader, writeOptions, options.upsertOn, passwords);
    reader.lookups.forget();
    for await (const batch of batches("writing")) {
      await writer.write(inside, batch);
      requireCaller();
      if (writer.hasSeenEnough) break;
    }
    await writer.finish(inside);
    if (writer.problems.length > 0)
      throw new InvalidRowsError(writer.problems.sort((a, b) => a.row - b.row));

    const { created, updated, warnings } = writer.outcome;
    const notes = [...source.notes, ...notesOn(columns), ...survey.notes, ...reader.notes].map(
      (note) => render(note, session.translate),
    );
    result = { count: created + updated, created, updated, dry_run: options.isDryRun, notes };
    if (warnings.length > 0) result._warnings = describeRowProblems(warnings, session.translate);
    if (options.isDryRun) throw new Rehearsed();
  });
  await work.catch((error) => (error instanceof Rehearsed ? undefined : Promise.reject(error)));
  return result as ImportResult;
}

/** Creates a file's records with the caller's rights, all or none. The file is read twice, and never held in memory. */
export async function importRecords(
  session: Session,
  object: ObjectModel,
  content: Content | ImportFile,
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<ImportResult> {
  session.require(object, "create");
  if (options.upsertOn) readUpsertKey(session, object, options.upsertOn);
  const isOperator = session.holds(EVERYTHING);
  if (options.firesAutomations === false && !isOperator) throw lackOf(EVERYTHING);
  const importing = isOperator && !options.firesAutomations ? session.quiet() : session;
  const run = (): Promise<ImportResult> =>
    runImport(importing, object, content, options, onProgress);
  return hasEveryRight(session, object) ? run() : inTurn(session, run);
}
