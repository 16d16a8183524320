import type { ObjectModel } from "@plinth/schema";
import { both, ConflictError, idIs, type Lock, msg, type Row } from "@plinth/types";
import { type Action, refusalFor } from "../access/access.ts";
import type { Session } from "../session.ts";
import { readRow } from "./rows.ts";

/* The steps that every kind of write takes around one stored record. */

/** The versions that the caller is willing to overwrite. With none given, any will do. */
export type ExpectedVersions = readonly number[] | undefined;

export async function isGranted(
  session: Session,
  object: ObjectModel,
  id: string,
  action: Action,
): Promise<boolean> {
  const granted = session.access.rows(object, action);
  if (!granted) return true;
  const reader = await session.reader(object);
  return (await reader.count({ table: object.table.name, where: both(idIs(id), granted) })) > 0;
}

export async function requireGranted(
  session: Session,
  object: ObjectModel,
  id: string,
  action: Action,
): Promise<void> {
  if (!(await isGranted(session, object, id, action)))
    throw refusalFor(session.caller, object, action);
}

/** Locks and returns the whole record. One that the caller may not even read is taken as absent. */
export async function lockRecord(
  session: Session,
  object: ObjectModel,
  id: string,
  action: Action & Lock,
  expected?: ExpectedVersions,
): Promise<Row | undefined> {
  const row = await readRow(session, object, id, action);
  if (!row) return undefined;
  if (!(await isGranted(session, object, id, action))) {
    if (await isGranted(session, object, id, "read"))
      throw refusalFor(session.caller, object, action);
    return undefined;
  }
  const version = Number(row._version);
  if (!expected || expected.includes(version)) return row;
  const message = msg`The record has changed, and is now at version ${version}. Read it again, and repeat the change.`;
  throw new ConflictError({ message, details: { current_version: version } }, 412);
}
