import type { ObjectModel, Relation } from "@plinth/schema";
import { cell, type Row, textsIn } from "@plinth/types";
import type { Session } from "../session.ts";
import { onBehalf } from "../write/problems.ts";
import { readRow } from "../write/rows.ts";
import { changeRecord, readChanges } from "../write/update.ts";
import { findMissing, type Promised } from "../write/validate.ts";
import { areWrittenTogether, type Write } from "../write/write.ts";
import { type ClearedLink, findEntry, objectWithTable, TRASH, type TrashEntry } from "./trash.ts";

/* A deleted record's neighbours may have gone or come back since, in any order. */

/** A record on its way out of the trash. */
export interface Returning {
  readonly object: ObjectModel;
  readonly entry: TrashEntry;
}

/** The lookups of one kind whose targets neither exist nor are coming back. */
async function findDead(
  session: Session,
  object: ObjectModel,
  row: Row,
  onDelete: string,
  isReturning: Promised,
): Promise<{ relation: Relation; id: string }[]> {
  const dead = [];
  for (const relation of object.relations.values()) {
    const { kind, from, target } = relation;
    if (kind !== "lookup" || from.lookup?.onDelete !== onDelete) continue;
    const ids = textsIn(cell(row, from.name)).filter((id) => !isReturning(target, id));
    for (const id of await findMissing(session, target, ids)) dead.push({ relation, id });
  }
  return dead;
}

function entryBeside(
  session: Session,
  object: ObjectModel,
  { target }: Relation,
  id: string,
): Promise<TrashEntry | undefined> | undefined {
  return areWrittenTogether(object, target) ? findEntry(session, target, id) : undefined;
}

/**
 * A detail whose other master has been deleted since would have gone with that one. It joins that
 * master in the trash, or goes for good with it. Says whether it did either.
 */
export async function followOtherMaster(
  session: Session,
  { object, entry }: Returning,
  isReturning: Promised,
): Promise<boolean> {
  const [dead] = await findDead(session, object, entry.data, "cascade", isReturning);
  if (!dead) return false;
  const master = await entryBeside(session, object, dead.relation, dead.id);
  const group = master?.group ?? (object.enableTrash ? entry.id : undefined);
  if (group) await (await session.transaction(object)).insert(TRASH.name, { ...entry, group });
  return true;
}

/** A lookup to what has gone since is cleared, and is made good if that record comes back too. */
export async function clearDeadLinks(
  session: Session,
  object: ObjectModel,
  row: Row,
  isReturning: Promised,
): Promise<void> {
  for (const { relation, id } of await findDead(session, object, row, "set_null", isReturning)) {
    const { name, many } = relation;
    const held = textsIn(row[name]);
    row[name] = many ? held.filter((other) => other !== id) : null;
    const entry = await entryBeside(session, object, relation, id);
    if (!entry) continue;
    const link = {
      object: object.table.name,
      record: row.id,
      field: name,
      position: held.indexOf(id),
    };
    await (await session.transaction(object)).update(TRASH.name, entry.id, {
      links: [...entry.links, link],
    });
  }
}

/** Points a cleared lookup at the record again, unless it has been given another value since. */
export async function relink(
  write: Write,
  target: ObjectModel,
  id: string,
  link: ClearedLink,
): Promise<void> {
  const { session } = write;
  const object = objectWithTable(session, target, link.object);
  const relation = object?.relations.get(link.field);
  if (!object || relation?.target !== target) return;
  const live = await readRow(session, object, link.record, "update");
  const entry = live ? undefined : await findEntry(session, object, link.record);
  const held = textsIn(cell(live ?? entry?.data ?? {}, link.field));
  if (relation.many ? held.includes(id) : held.length > 0) return;

  const change = { [link.field]: relation.many ? held.toSpliced(link.position, 0, id) : id };
  if (live)
    await onBehalf(object, changeRecord(write, object, live, readChanges(session, object, change)));
  else if (entry)
    await (await session.transaction(object)).update(TRASH.name, entry.id, {
      data: { ...entry.data, ...change },
    });
}
