import { both, LimitError, msg, nextTurn, type ReadPlan, type Row, textsIn } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { showPublicUrls } from "../attachments/links.ts";
import { fillLive } from "../compute/scope.ts";
import type { Expansion, Projection } from "../plan/read.ts";
import { readForAnswer } from "./bounded.ts";
import { mask } from "./mask.ts";

/** Work on more records than this lets other requests run between its steps. */
const MANY_RECORDS = 2_000;

/** A record, and the number of times that it stands in the answer. */
interface Counted {
  readonly row: Row;
  times: number;
}

/** A record under one parent can be windowed by the database. One under several is cut here. */
function isWindowedByDriver({ relation, read }: Expansion): boolean {
  const hasWindow = read.limit !== undefined || read.skip !== undefined;
  return hasWindow && relation.kind === "children" && relation.to.storage.kind !== "list";
}

function placeOne(
  parents: readonly Counted[],
  related: readonly Counted[],
  { relation }: Expansion,
): void {
  const byId = new Map<unknown, Counted>();
  for (const each of related) byId.set(each.row.id, each);
  for (const { row, times } of parents) {
    const own = byId.get(row[relation.from.name]);
    row[relation.name] = own?.row ?? null;
    if (own) own.times += times;
  }
}

/** Puts related records in place, with one query for each relation. */
class Expander {
  readonly #session: Session;
  readonly #countsRepeats: boolean;
  readonly #checkTime: () => void;
  #records = 0;

  constructor(session: Session, countsRepeats: boolean) {
    this.#session = session;
    this.#countsRepeats = countsRepeats;
    this.#checkTime = session.readCheck();
  }

  async complete(
    parents: readonly Counted[],
    { object, live, borrowed, masked, expansions }: Projection,
  ): Promise<void> {
    const rows = parents.map(({ row }) => row);
    // Formulas go first, while each lookup still holds its id.
    if (live.length > 0) await fillLive(this.#session, object, rows, live);
    if (masked.length > 0) await mask(this.#session, object, rows, masked);
    for (const column of borrowed) for (const row of rows) delete row[column];
    showPublicUrls(this.#session, object, rows);
    await this.#countBytes(parents);

    for (const expansion of expansions) {
      const { relation, read } = expansion;
      const related = (await this.#fetch(rows, expansion)).map((row) => ({ row, times: 0 }));
      if (related.length > MANY_RECORDS) await nextTurn();
      if (relation.many) this.#placeMany(parents, related, expansion);
      else placeOne(parents, related, expansion);

      const placed = related.filter(({ times }) => times > 0);
      for (const { times } of placed) this.#records += times;
      this.#checkSize(this.#records);
      if (!read.columns.includes(relation.to.name)) {
        for (const { row } of placed) delete row[relation.to.name];
      }
      if (needsCompleting(read)) await this.complete(placed, read);
      else await this.#countBytes(placed);
    }
  }

  async #fetch(parents: readonly Row[], expansion: Expansion): Promise<Row[]> {
    const { relation, read, isSorted } = expansion;
    const { from, to, target } = relation;
    const keys = new Set<string>();
    for (const parent of parents) for (const key of textsIn(parent[from.name])) keys.add(key);
    if (keys.size === 0 || !this.#session.access.allows(target, "read")) return [];

    this.#checkTime();
    const tooMany = this.#session.limits.expand_records + 1;
    const plan: ReadPlan = {
      table: target.table.name,
      columns: read.columns.includes(to.name) ? read.columns : [...read.columns, to.name],
      where: both({ op: "in", column: to.name, value: [...keys] }, read.where),
      order:
        relation.kind === "children" || isSorted ? read.sort.map(({ order }) => order) : undefined,
      ...(isWindowedByDriver(expansion)
        ? { per: to.name, limit: read.limit, skip: read.skip, atMost: tooMany }
        : { limit: tooMany }),
    };
    const rows = await readForAnswer(this.#session, target, (reader, mostBytes) =>
      reader.read({ ...plan, mostBytes }),
    );
    this.#checkSize(rows.length);
    return rows;
  }

  #placeMany(parents: readonly Counted[], related: readonly Counted[], expansion: Expansion): void {
    const { relation, read, isSorted } = expansion;
    const positions = new Map<string, number[]>();
    for (const [position, { row }] of related.entries()) {
      for (const key of textsIn(row[relation.to.name])) {
        if (!positions.get(key)?.push(position)) positions.set(key, [position]);
      }
    }

    const { skip = 0, limit = Infinity } = isWindowedByDriver(expansion) ? {} : read;
    let records = this.#records;
    for (const { row, times } of parents) {
      const found = textsIn(row[relation.from.name]).flatMap((key) => positions.get(key) ?? []);
      if (isSorted) found.sort((a, b) => a - b);
      const own = found.slice(skip, skip + limit).map((position) => related[position] as Counted);
      // Lists can multiply, so the limit is checked while they grow.
      records += own.length * times;
      this.#checkSize(records);
      row[relation.name] = own.map((each) => each.row);
      for (const each of own) each.times += times;
    }
  }

  async #countBytes(records: readonly Counted[]): Promise<void> {
    const budget = this.#session.answerBudget;
    if (!budget) return;
    for (const [at, { row, times }] of records.entries()) {
      budget.answer(row, this.#countsRepeats ? times : 1);
      if ((at + 1) % MANY_RECORDS === 0) await nextTurn();
    }
  }

  #checkSize(records: number): void {
    const { limits } = this.#session;
    if (records > limits.expand_records) {
      throw new LimitError(msg`The expansion has too many records.`, "expand_records", limits);
    }
  }
}

function needsCompleting({ object, expansions, live, masked }: Projection): boolean {
  return expansions.length + live.length + masked.length + object.files.length > 0;
}

/**
 * Makes answers of stored rows: adds live formulas and expansions, and masks what is hidden on some.
 * A protocol that picks its own fields from them measures its own answer, so repeats need not count.
 */
export async function complete(
  session: Session,
  rows: readonly Row[],
  projection: Projection,
  { countsRepeats = true }: { countsRepeats?: boolean } = {},
): Promise<void> {
  if (!needsCompleting(projection)) return session.answerBudget?.answer(rows);
  const once = rows.map((row) => ({ row, times: 1 }));
  await new Expander(session, countsRepeats).complete(once, projection);
}
