import { type Field, type ObjectModel, readableFields } from "@plinth/schema";
import { allOf, type Condition, InvalidRequestError, msg, quote, type Values } from "@plinth/types";
import { fieldsShown } from "../access/on-record.ts";
import type { Parameters } from "../plan/parameters.ts";
import { readId } from "../read/find.ts";
import { about, type Listing, readJournal } from "../read/journal.ts";
import type { Session } from "../session.ts";
import { readRow } from "../write/rows.ts";
import { AUDIT, describeChange } from "./audit.ts";

function visibleChanges(
  session: Session,
  object: ObjectModel,
  shown: readonly Field[],
  changes: Values,
): Values {
  const entries = Object.entries(changes).flatMap(([name, change]) => {
    const field = object.fields.get(name);
    // That a password changed is no secret from those who could change it.
    if (!field || !(field.secret ? session.access.canEdit(object, field) : shown.includes(field)))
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
  const { access } = session;
  const id = readId(given);
  const row = await readRow(session, object, id);

  // Only who may read every record sees a deleted one's history, or that of an earlier one with this id.
  const seesAll = access.rows(object, "read") === undefined;
  const everywhere = seesAll
    ? readableFields(session, object).filter((field) => !access.shownOn(object, field))
    : [];
  const shown = row ? await fieldsShown(session, object, row) : everywhere;
  if (shown.length === 0) return null;
  const isShown = (name: string): boolean => shown.some((field) => field.name === name);
  const since: Condition[] =
    row && (!seesAll || shown.length > everywhere.length)
      ? [{ op: ">=", column: "at", value: String(row.created_at) }]
      : [];

  const journal = {
    beside: object,
    table: AUDIT,
    where: allOf([about(session, object, id), ...since]),
    descending: false,
  };
  const listing = await readJournal(
    session,
    journal,
    window,
    async ({ id, action = null, at = null, user = null, changes: all }) => {
      const changes = visibleChanges(session, object, shown, all as Values);
      if (action === "update" && Object.keys(changes).length === 0) return undefined;
      return {
        id,
        action,
        at: isShown("updated_at") ? at : null,
        user: isShown("updated_by") ? user : null,
        changes,
      };
    },
  );
  return !row && listing.items.length === 0 && !window.skip ? null : listing;
}
