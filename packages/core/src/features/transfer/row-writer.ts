import { type ObjectModel, Refusal } from "@plinth/schema";
import {
  cell,
  ForbiddenError,
  PlinthError,
  RateLimitError,
  type Row,
  textsIn,
} from "@plinth/types";
import { bytesOf } from "../../kernel/budget.ts";
import {
  InvalidRecordError,
  type Problem,
  refuseIfAny,
  withDetails,
} from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { reserveNumbers } from "../../records/compute/autonumber.ts";
import { countedFields } from "../../records/compute/counted.ts";
import { isContained } from "../../records/write/contained.ts";
import { createRecord } from "../../records/write/create.ts";
import { finishWrite } from "../../records/write/finish.ts";
import { hashPasswords } from "../../records/write/passwords.ts";
import { readChanges, updateRecord } from "../../records/write/update.ts";
import { upsertRecord } from "../../records/write/upsert.ts";
import { Write, type WriteOptions } from "../../records/write/write.ts";
import type { Entry } from "./files/import-file.ts";
import { MOST_PROBLEMS, type RowProblem } from "./report.ts";
import type { CellProblem, RowReader, Waiting } from "./row-reader.ts";

/** What some rows came to. */
interface Outcome {
  created: number;
  updated: number;
  readonly warnings: RowProblem[];
  readonly waiting: (Waiting & { row: number; id: string; isNew: boolean })[];
}

/** What a row may add to the import's `write_bytes`: enough for its defaults, its history and its events. */
const STORED_PER_BYTE = 10;
const STAMPS = ["updated_at", "updated_by", "_version"];

function emptyOutcome(): Outcome {
  return { created: 0, updated: 0, warnings: [], waiting: [] };
}

/** What a refused row has wrong. Any other error ends the import. */
function problemsIn(error: unknown): readonly Problem[] {
  if (error instanceof InvalidRecordError) return error.problems;
  if (!(error instanceof PlinthError) || error.status >= 500) throw error;
  const isSpent = error instanceof RateLimitError || error.details.name === "write_bytes";
  if (isSpent || error instanceof ForbiddenError) throw error;
  const [field = null] = textsIn(error.details.field ?? error.details.fields);
  return [
    {
      rule: error.code.toLowerCase(),
      field,
      message: error.text,
      errorCode: textsIn(error.details.error_code)[0],
    },
  ];
}

/** Takes rows through the write pipeline, inside the import's transaction. */
export class RowWriter {
  readonly outcome: Outcome = emptyOutcome();
  readonly problems: RowProblem[] = [];
  readonly #object: ObjectModel;
  readonly #reader: RowReader;
  readonly #options: WriteOptions;
  readonly #upsertOn: readonly string[] | undefined;
  readonly #passwords: ReadonlyMap<number, object>;
  readonly #mayHavePasswords: boolean;

  /** `passwords` holds each row's passwords, hashed beforehand. */
  constructor(
    object: ObjectModel,
    reader: RowReader,
    options: WriteOptions,
    upsertOn: readonly string[] | undefined,
    passwords: ReadonlyMap<number, object>,
  ) {
    this.#object = object;
    this.#reader = reader;
    this.#options = options;
    this.#upsertOn = upsertOn;
    this.#passwords = passwords;
    this.#mayHavePasswords =
      reader.hasChildren || [...object.fields.values()].some(({ secret }) => secret);
  }

  get hasSeenEnough(): boolean {
    return this.problems.length >= MOST_PROBLEMS;
  }

  /**
   * The rows share a savepoint, since PostgreSQL slows down with many. If one is refused, each is
   * written again in one of its own, so that every problem is found.
   */
  async write(session: Session, entries: readonly Entry[]): Promise<void> {
    if (entries.length > 1 && (await this.#attempt(session, entries)).length === 0) return;
    for (const entry of entries) {
      if (this.hasSeenEnough) return;
      const problems = await this.#attempt(session, [entry]);
      if (problems.length > 0) this.#reader.markRefused(entry);
      this.#report(entry.row, problems);
    }
  }

  /** Sets the lookups that pointed to later rows. */
  async finish(session: Session): Promise<void> {
    for (const waiting of this.hasSeenEnough ? [] : this.outcome.waiting) {
      await session.unit?.pace();
      await session
        .atomically("record", (inside) => this.#link(inside, waiting))
        .catch((error) => this.#report(waiting.row, problemsIn(error)));
    }
  }

  async #attempt(session: Session, entries: readonly Entry[]): Promise<readonly Problem[]> {
    const part = emptyOutcome();
    try {
      await session.atomically("record", async (inside) => {
        const transaction = await inside.unit?.open(this.#object.datasource);
        const writeAll = async (): Promise<void> => {
          for (const entry of entries)
            await withDetails({ row: entry.row }, this.#writeOne(inside, entry, part));
        };
        const mayGather = entries.length > 1 && this.#isContained(inside);
        await (mayGather && transaction?.gatherInserts
          ? transaction.gatherInserts(writeAll)
          : writeAll());
      });
    } catch (error) {
      this.#reader.lookups.forget();
      return problemsIn(error);
    }
    const { outcome } = this;
    outcome.created += part.created;
    outcome.updated += part.updated;
    outcome.waiting.push(...part.waiting);
    outcome.warnings.push(...part.warnings.slice(0, MOST_PROBLEMS - outcome.warnings.length));
    return [];
  }

  /** Among gathered inserts, a refusal is noticed late. So no code of the app's may run in between. */
  #isContained(session: Session): boolean {
    const object = this.#object;
    return !this.#upsertOn && !this.#reader.hasChildren && isContained(session, object, "created");
  }

  async #writeOne(session: Session, entry: Entry, outcome: Outcome): Promise<void> {
    const { row, fault } = entry;
    const object = this.#object;
    await session.unit?.pace();
    if (fault) throw new InvalidRecordError([{ rule: "format", field: null, message: fault }]);
    const { data, problems, waiting } = await this.#reader.read(session, entry);
    Object.assign(data, this.#passwords.get(row));
    const hashed = this.#mayHavePasswords ? await hashPasswords(session, object, data) : data;

    session.budget?.allowWriting(STORED_PER_BYTE * bytesOf(data));
    const write = new Write(session, this.#options);
    // A row with no id cannot be one that is stored.
    const on =
      this.#upsertOn?.includes("id") && (data.id ?? null) === null ? undefined : this.#upsertOn;
    const { id, wasThere } = await (on
      ? upsertRecord(write, object, on, hashed)
      : createRecord(write, object, hashed)
    ).catch((error) => {
      const others = problemsIn(error).filter(
        ({ field }) => !problems.some((problem) => problem.field === field),
      );
      throw new InvalidRecordError([...problems, ...others]);
    });
    refuseIfAny(problems);
    await finishWrite(write);

    if (write.keepsGiven && countedFields(object).length > 0)
      await reserveNumbers(await session.transaction(object), object, [data]);
    outcome[wasThere ? "updated" : "created"]++;
    outcome.waiting.push(...waiting.map((each) => ({ ...each, row, id, isNew: !wasThere })));
    outcome.warnings.push(...this.#placed(row, write.warningsFor(object, id)));
  }

  async #link(session: Session, waiting: Outcome["waiting"][number]): Promise<void> {
    const { field, id, isNew } = waiting;
    const object = this.#object;
    const value = await this.#reader.resolve(session, waiting);
    if (value instanceof Refusal)
      throw new InvalidRecordError([await this.#reader.explain(session, waiting, value)]);
    session.require(object, "update");

    const before = (await readRow(session, object, id, "update")) as Row;
    const write = new Write(session, this.#options);
    await updateRecord(write, object, id, readChanges(session, object, { [field.name]: value }));
    await finishWrite(write);
    // The record was whole in the file, so this was no edit of it.
    if (isNew && write.keepsGiven)
      await (await session.transaction(object)).update(
        object.table.name,
        id,
        Object.fromEntries(STAMPS.map((name) => [name, cell(before, name)])),
      );
  }

  #report(row: number, problems: readonly CellProblem[]): void {
    const own = problems.filter(({ isEcho }) => !isEcho);
    this.problems.push(...this.#placed(row, own));
  }

  #placed(row: number, problems: readonly Problem[]): RowProblem[] {
    return problems.map((problem) => ({
      ...problem,
      row,
      column: this.#reader.headingOf(problem.field),
    }));
  }
}
