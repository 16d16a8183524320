import { type ObjectModel, Refusal, type Relation } from "@plinth/schema";
import { cell, msg, quote, type Row, testFor, textsIn } from "@plinth/types";
import { identityOf, wasMeant } from "../../kernel/access/past.ts";
import { onBehalf, type Problem, problemWith } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { changeRecord, readChanges } from "../write/update.ts";
import { danglingTo, findMissing } from "../write/validate.ts";
import { areWrittenTogether, type Promised, type Write } from "../write/write.ts";
import { type ClearedLink, findEntry, objectWithTable, TRASH, type TrashEntry } from "./trash.ts";

/* A deleted record's neighbours may have gone or come back since, in any order, and others may have taken their ids. */

/** A record on its way out of the trash. */
export interface Returning {
  readonly object: ObjectModel;
  readonly entry: TrashEntry;
}

/** A lookup's value whose record neither exists nor is coming back. */
interface DeadLink {
  readonly relation: Relation;
  readonly id: string;
}

async function findDead(
  session: Session,
  { object, entry }: Returning,
  row: Row,
  onDelete: readonly string[],
  isReturning: Promised,
): Promise<DeadLink[]> {
  const dead = [];
  for (const relation of object.relations.values()) {
    const { kind, from, target } = relation;
    if (kind !== "lookup" || !onDelete.includes(from.lookup?.onDelete ?? "")) continue;
    const ids = textsIn(cell(row, from.name)).filter((id) => !isReturning(target, id));
    // A field that was added since has its default, which means whatever record has that id now.
    const meant = Object.hasOwn(entry.types, from.name) ? wasMeant(entry, ids) : undefined;
    for (const id of await findMissing(session, target, ids, meant)) dead.push({ relation, id });
  }
  return dead;
}

function entryBeside(
  session: Session,
  { object, entry }: Returning,
  { relation: { target }, id }: DeadLink,
): Promise<TrashEntry | undefined> | undefined {
  return areWrittenTogether(object, target) ? findEntry(session, target, id, entry) : undefined;
}

/**
 * A detail whose other master has been deleted since would have gone with that one. It joins that
 * master in the trash, or goes for good with it. Says whether it did either.
 */
export async function followOtherMaster(
  session: Session,
  returning: Returning,
  isReturning: Promised,
): Promise<boolean> {
  const { object, entry } = returning;
  const [dead] = await findDead(session, returning, entry.data, ["cascade"], isReturning);
  if (!dead) return false;
  const master = await entryBeside(session, returning, dead);
  const group = master?.group ?? (object.enableTrash ? entry.id : undefined);
  if (group) await (await session.transaction(object)).insert(TRASH.name, { ...entry, group });
  return true;
}

/** A lookup to what has gone since is cleared, and is made good if that record comes back too. */
export async function clearDeadLinks(
  session: Session,
  returning: Returning,
  row: Row,
  isReturning: Promised,
): Promise<void> {
  const { object } = returning;
  for (const dead of await findDead(session, returning, row, ["set_null"], isReturning)) {
    const { name, many } = dead.relation;
    const held = textsIn(row[name]);
    row[name] = many ? held.filter((other) => other !== dead.id) : null;
    const entry = await entryBeside(session, returning, dead);
    if (!entry) continue;
    const link: ClearedLink = {
      object: object.table.name,
      record: row.id,
      identity: identityOf(row),
      field: name,
      position: held.indexOf(dead.id),
    };
    await (await session.transaction(object)).update(TRASH.name, entry.id, {
      links: [...entry.links, link],
    });
  }
}

/** The lookups that cannot be cleared must still have their records. */
export async function checkLinks(
  session: Session,
  returning: Returning,
  row: Row,
  isReturning: Promised,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const dead = await findDead(session, returning, row, ["restrict", "cascade"], isReturning);
  for (const { relation, id } of dead) {
    const isFree = (await findMissing(session, relation.target, [id])).length > 0;
    const taken = msg`pointed to ${quote(id)}, which has been deleted. Another record has taken that id`;
    const refusal = isFree ? danglingTo(relation.target, id) : new Refusal("reference", taken);
    problems.push(problemWith(relation.from, refusal));
  }
  return problems;
}

/** The record that held a cleared lookup, whether it is live or in the trash. */
async function findHolder(
  session: Session,
  object: ObjectModel,
  { record, identity }: ClearedLink,
  clearedAt: string,
): Promise<{ row: Row; entry?: TrashEntry } | undefined> {
  const past = { at: clearedAt, targets: identity && [identity] };
  const live = await readRow(session, object, record, "update");
  if (live && testFor(wasMeant(past, [record]))(live)) return { row: live };
  const entry = await findEntry(session, object, record, past);
  return entry && { row: entry.data, entry };
}

/** Points a cleared lookup at the record again, unless it has been given another value since. */
export async function relink(write: Write, returned: Returning, link: ClearedLink): Promise<void> {
  const { session } = write;
  const { record: id, data, at } = returned.entry;
  const object = objectWithTable(session, returned.object, link.object);
  const relation = object?.relations.get(link.field);
  if (!object || relation?.target !== returned.object) return;
  const holder = await findHolder(session, object, link, at);
  const held = textsIn(cell(holder?.row ?? {}, link.field));
  if (!holder || (relation.many ? held.includes(id) : held.length > 0)) return;

  const { row, entry } = holder;
  const change = { [link.field]: relation.many ? held.toSpliced(link.position, 0, id) : id };
  if (!entry)
    return onBehalf(object, changeRecord(write, object, row, readChanges(session, object, change)));
  await (await session.transaction(object)).update(TRASH.name, entry.id, {
    data: { ...row, ...change },
    targets: [...(entry.targets ?? []), identityOf(data)],
  });
}
