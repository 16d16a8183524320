import { type Field, MOST_INDEXED_BYTES, type ObjectModel, Refusal } from "@plinth/schema";
import {
  both,
  type Condition,
  idIs,
  type Json,
  type Lock,
  msg,
  own,
  quote,
  type Reader,
  type Row,
  textsIn,
} from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import type { Promised, Write } from "./write.ts";

/** A list's members are indexed one by one, so its longest one counts. */
function indexedBytes(value: Json | undefined): number {
  return textsIn(value).reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0);
}

export function checkIndexedText(object: ObjectModel, row: Row): Problem[] {
  const tooLong = new Set<string>();
  for (const { columns } of object.textIndexes) {
    const sizes = columns.map((column) => indexedBytes(row[column]));
    if (sizes.reduce((sum, size) => sum + size) <= MOST_INDEXED_BYTES) continue;
    tooLong.add(columns[sizes.indexOf(Math.max(...sizes))] as string);
  }
  return [...tooLong].map((name) => {
    const reason = msg`is too long: the text in one index has at most ${MOST_INDEXED_BYTES} bytes`;
    return problemWith(object.fields.get(name) as Field, new Refusal("indexed_length", reason));
  });
}

/** The ids that name no record among those that pass `where`. */
export async function absentIds(
  reader: Reader,
  target: ObjectModel,
  ids: readonly string[],
  where?: Condition,
  lock?: Lock,
): Promise<string[]> {
  const [only] = ids;
  const named: Condition =
    ids.length === 1 && only !== undefined ? idIs(only) : { op: "in", column: "id", value: ids };
  const rows = await reader.read({
    table: target.table.name,
    columns: ["id"],
    where: both(named, where),
    lock,
  });
  const found = new Set(rows.map(({ id }) => id));
  return ids.filter((id) => !found.has(id));
}

/** The ids that name no record which the caller may read and which passes `where`. The others are held against deletion. */
export async function findMissing(
  session: Session,
  target: ObjectModel,
  ids: readonly string[],
  where?: Condition,
): Promise<string[]> {
  if (ids.length === 0) return [];
  return absentIds(
    await session.reader(target),
    target,
    ids,
    both(session.access.rows(target, "read"), where),
    "keep",
  );
}

/** Whoever has signed in has a record, and it is never deleted. */
export function isSelf({ caller }: Session, target: ObjectModel, id: string): boolean {
  return target.builtIn === "users" && caller.credential !== undefined && id === caller.user?.id;
}

export function danglingTo(target: ObjectModel, id: string): Refusal {
  return new Refusal(
    "reference",
    msg`points to ${quote(id)}, but ${quote(target.shortName ?? target.name)} has no such record`,
  );
}

/** The same for a record that the caller cannot point to. In development it says so if a grant is all that is missing. */
export async function unreachable(
  session: Session,
  target: ObjectModel,
  id: string,
): Promise<Refusal> {
  const refusal = danglingTo(target, id);
  const isHidden =
    session.caller.request?.isDev &&
    (await findMissing(session.trusted("system"), target, [id])).length === 0;
  if (!isHidden) return refusal;
  const { key, file } = target.permissions.keyFor("read");
  const mend =
    target.builtIn === "users"
      ? msg`Add one under \`allowRead\` in a file with \`extends: users\`, or give the lookup \`lookup_by: [email]\` and send the address`
      : msg`Add one under ${quote(key)} in ${file}`;
  return new Refusal(
    refusal.rule,
    msg`${refusal.reason} that you may read. It exists, but no grant covers it. ${mend}`,
  );
}

export interface LookupOptions {
  readonly previous?: Row;
  readonly isPromised?: Promised;
  /** The fields that a hook has set, which may point to what the caller cannot read. */
  readonly vouched?: ReadonlySet<string>;
  readonly named?: Write["named"];
}

/**
 * Each new lookup value must name a record that the caller may read, or has named by a key. That
 * record is then held, so that nobody deletes it before this write commits.
 */
export async function checkLookups(
  session: Session,
  object: ObjectModel,
  row: Row,
  { previous, isPromised, vouched, named }: LookupOptions = {},
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { kind, from: field, target } of object.relations.values()) {
    if (kind !== "lookup") continue;
    const before = new Set(previous && textsIn(own(previous, field.name)));
    const added = textsIn(row[field.name]).filter(
      (id) =>
        !before.has(id) &&
        !isSelf(session, target, id) &&
        !(target === object && id === row.id) &&
        !named?.get(field)?.has(id) &&
        !isPromised?.(target, id),
    );
    if (added.length === 0) continue;
    const [missing] = await findMissing(
      vouched?.has(field.name) ? session.trusted() : session,
      target,
      added,
    );
    if (missing !== undefined)
      problems.push(problemWith(field, await unreachable(session, target, missing)));
  }
  return problems;
}
