import { isDeepStrictEqual } from "node:util";
import { type Field, type ObjectModel, readableFields } from "@plinth/schema";
import { InvalidRequestError, type Json, msg, quote, type Row, type Values } from "@plinth/types";
import { fieldsShown } from "../../kernel/access/on-record.ts";
import { identityOf } from "../../kernel/access/past.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { withPublicUrls } from "../attachments/links.ts";
import type { Parameters } from "../plan/parameters.ts";
import { readId } from "../plan/parameters.ts";
import { about, type Listing, readJournal } from "../read/journal.ts";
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
    const show = (value: Json): Json => (field.file ? withPublicUrls(session, value) : value);
    return [[name, describeChange(field, show(from), show(to))]];
  });
  return Object.fromEntries(entries);
}

/**
 * Tells the record's own entries from those of others that have had its id. It must see them all, in
 * order: of those that name no identity, its own are from its creation until the next one.
 */
function ownEntriesOf(row: Row): (entry: Row) => boolean {
  const own = identityOf(row);
  const createdAt = String(row.created_at);
  let creations = 0;
  return ({ identity, action, at }) => {
    if (identity) return isDeepStrictEqual(identity, own);
    if (String(at) < createdAt) return false;
    if (action === "create") creations++;
    return creations === 1 || (creations === 0 && at !== createdAt);
  };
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

  // Only who may read every record sees a deleted one's history, or that of another with this id.
  const seesAll = access.rows(object, "read") === undefined;
  const everywhere = seesAll
    ? readableFields(session, object).filter((field) => !access.shownOn(object, field))
    : [];
  const shown = row ? await fieldsShown(session, object, row) : everywhere;
  if (shown.length === 0) return null;
  const isShown = (name: string): boolean => shown.some((field) => field.name === name);
  const isOpen =
    row && (!seesAll || shown.length > everywhere.length) ? ownEntriesOf(row) : () => true;

  const journal = {
    beside: object,
    table: AUDIT,
    where: about(session, object, id),
    descending: false,
  };
  const listing = await readJournal(session, journal, window, async (entry) => {
    if (!isOpen(entry)) return undefined;
    const { id, action = null, at = null, user = null, changes: all } = entry;
    const changes = visibleChanges(session, object, shown, all as Values);
    if (action === "update" && Object.keys(changes).length === 0) return undefined;
    return {
      id,
      action,
      at: isShown("updated_at") ? at : null,
      user: isShown("updated_by") ? user : null,
      changes,
    };
  });
  return !row && listing.items.length === 0 && !window.skip ? null : listing;
}
