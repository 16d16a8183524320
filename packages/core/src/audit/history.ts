import type { ObjectModel } from "@plinth/schema";
import { allOf, type Condition, InvalidRequestError, msg, quote, type Values } from "@plinth/types";
import type { Parameters } from "../plan/parameters.ts";
import { findById, readId } from "../read/find.ts";
import { about, type Listing, readJournal } from "../read/journal.ts";
import type { Session } from "../session.ts";
import { AUDIT, describeChange } from "./audit.ts";

function visibleChanges(session: Session, object: ObjectModel, changes: Values): Values {
  const entries = Object.entries(changes).flatMap(([name, change]) => {
    const field = object.fields.get(name);
    // That a password changed is no secret from those who could change it.
    if (
      !field ||
      !(field.secret
        ? session.access.canEdit(object, field)
        : session.access.canRead(object, field))
    )
      return [];
    // The field may have become sensitive, or a password, since this was written.
    const { from = null, to = null } = change as Values;
    return [[name, describeChange(field, from, to)]];
  });
  return Object.fromEntries(entries);
}

/** A record's audit entries, oldest first. Gives null if the caller knows of no such record. */
export async function history(
  session: Session,
  object: ObjectModel,
  given: unknown,
  window: Parameters<"limit" | "skip">,
): Promise<Listing<Values> | null> {
  session.require(object, "read");
  if (!object.enableAudit) {
    throw new InvalidRequestError(
      msg`${quote(object.name)} keeps no history. Set \`enable_audit: true\` in its object file.`,
    );
  }
  const id = readId(given);
  const record = await findById(session, object, id, { fields: ["created_at"] });
  // Only who may read every record sees a deleted one's history, or that of an earlier one with this id.
  const seesAll = session.access.rows(object, "read") === undefined;
  if (!record && !seesAll) return null;
  const since: Condition | undefined = seesAll
    ? undefined
    : { op: ">=", column: "at", value: String(record?.created_at) };

  const { items, meta } = await readJournal(
    session,
    object,
    AUDIT,
    allOf([about(object, id), ...(since ? [since] : [])]),
    false,
    window,
  );
  if (!record && items.length === 0 && !window.skip) return null;
  const entries = items.map(({ id: entry, action = null, at = null, user = null, changes }) => ({
    id: entry,
    action,
    at,
    user,
    changes: visibleChanges(session, object, changes as Values),
  }));
  return {
    items: entries.filter(
      ({ action, changes }) => action !== "update" || Object.keys(changes).length > 0,
    ),
    meta,
  };
}
