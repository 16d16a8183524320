import { both, LimitError, msg, type Row, textsIn } from "@plinth/types";
import { fillLive } from "../compute/scope.ts";
import type { Expansion, Projection } from "../plan/read.ts";
import type { Session } from "../session.ts";
import { mask } from "./mask.ts";

/** Records, each with the number of times that it stands in the answer. */
type Occurrences = ReadonlyMap<Row, number>;

/** Puts related records in place, with one query for each relation. */
class Expander {
  readonly #session: Session;
  #records = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  async complete(
    parents: Occurrences,
    { object, live, borrowed, masked, expansions }: Projection,
  ): Promise<void> {
    // Formulas go first, while each lookup still holds its id.
    if (live.length > 0) await fillLive(this.#session, object, [...parents.keys()], live);
    if (masked.length > 0) await mask(this.#session, object, [...parents.keys()], masked);
    for (const column of borrowed) for (const parent of parents.keys()) delete parent[column];

    for (const expansion of expansions) {
      const { relation, read } = expansion;
      const relatedTo = await this.#fetch(parents, expansion);
      const found = new Map<Row, number>();
      for (const [parent, times] of parents) {
        const related = relatedTo(parent);
        parent[relation.name] = relation.many ? related : (related[0] ?? null);
        this.#records += related.length * times;
        this.#checkSize(this.#records);
        for (const row of related) found.set(row, (found.get(row) ?? 0) + times);
      }
      if (!read.columns.includes(relation.to.name)) {
        for (const row of found.keys()) delete row[relation.to.name];
      }
      await this.complete(found, read);
    }
  }

  async #fetch(
    parents: Occurrences,
    { relation, read, isSorted }: Expansion,
  ): Promise<(parent: Row) => Row[]> {
    const { from, to, target } = relation;
    const keys = new Set<string>();
    for (const parent of parents.keys())
      for (const key of textsIn(parent[from.name])) keys.add(key);
    if (keys.size === 0 || !this.#session.access.allows(target, "read")) return () => [];

    // A record under one parent can be windowed by the database. One under several is cut here.
    const hasWindow = read.limit !== undefined || read.skip !== undefined;
    const isWindowedByDriver =
      hasWindow && relation.kind === "children" && to.storage.kind !== "list";
    const tooMany = this.#session.limits.expand_records + 1;
    const rows = await (await this.#session.reader(target)).read({
      table: target.table.name,
      columns: read.columns.includes(to.name) ? read.columns : [...read.columns, to.name],
      where: both({ op: "in", column: to.name, value: [...keys] }, read.where),
      order:
        relation.kind === "children" || isSorted ? read.sort.map(({ order }) => order) : undefined,
      ...(isWindowedByDriver
        ? { per: to.name, limit: read.limit, skip: read.skip, atMost: tooMany }
        : { limit: tooMany }),
    });
    this.#checkSize(rows.length);

    if (!relation.many) {
      const byId = new Map<unknown, Row[]>(rows.map((row) => [row.id, [row]]));
      return (parent) => byId.get(parent[from.name]) ?? [];
    }

    const positions = new Map<string, number[]>();
    for (const [position, row] of rows.entries()) {
      for (const key of textsIn(row[to.name])) {
        if (!positions.get(key)?.push(position)) positions.set(key, [position]);
      }
    }
    const { skip = 0, limit = Infinity } = isWindowedByDriver ? {} : read;
    return (parent) => {
      const own = textsIn(parent[from.name]).flatMap((key) => positions.get(key) ?? []);
      if (isSorted) own.sort((a, b) => a - b);
      return own.slice(skip, skip + limit).map((position) => rows[position] as Row);
    };
  }

  #checkSize(records: number): void {
    const { limits } = this.#session;
    if (records > limits.expand_records) {
      throw new LimitError(msg`The expansion has too many records.`, "expand_records", limits);
    }
  }
}

/** Makes answers of stored rows: adds live formulas and expansions, and masks what is hidden on some. */
export async function complete(
  session: Session,
  rows: readonly Row[],
  projection: Projection,
): Promise<void> {
  if (projection.expansions.length + projection.live.length + projection.masked.length === 0)
    return;
  await new Expander(session).complete(new Map(rows.map((row) => [row, 1])), projection);
}
