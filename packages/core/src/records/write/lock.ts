import type { Action, ObjectModel } from "@plinth/schema";
import { ConflictError, type Lock, msg, type Row } from "@plinth/types";
import { fieldsShown, holdingOn, isGranted } from "../../kernel/access/on-record.ts";
import { recordRefusal, refusalFor } from "../../kernel/access/refusals.ts";
import type { Right } from "../../kernel/access/rights.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";

/** The versions that the caller is willing to overwrite. With none given, any will do. */
export type ExpectedVersions = readonly number[] | undefined;

export interface Locked {
  readonly row: Row;
  /** The caller's rights that hold on it. */
  readonly rights: readonly Right[];
}

/** Locks and returns the whole record. One that the caller may not even read is taken as absent. */
export async function lockRecord(
  session: Session,
  object: ObjectModel,
  id: string,
  action: Action & Lock,
  expected?: ExpectedVersions,
): Promise<Locked | undefined> {
  const row = await readRow(session, object, id, action);
  if (!row) return undefined;
  const rights = await holdingOn(session, object, row, session.access.rights(object, action));
  if (rights.length === 0) {
    if (await isGranted(session, object, row, "read"))
      throw recordRefusal(session.caller, object, action);
    return undefined;
  }
  if (!expected) return { row, rights };

  // To compare versions is to read one.
  if (!(await fieldsShown(session, object, row)).some(({ name }) => name === "_version"))
    throw refusalFor(session.caller, object, "read");
  const version = Number(row._version);
  if (expected.includes(version)) return { row, rights };
  const message = msg`The record has changed, and is now at version ${version}. Read it again, and repeat the change.`;
  throw new ConflictError({ message, details: { current_version: version } }, 412);
}
