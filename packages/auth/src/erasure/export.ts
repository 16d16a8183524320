import { page, type Session } from "@plinth/core";
import { type ObjectModel, planFilter } from "@plinth/schema";
import { type Row, succeeds, type Values } from "@plinth/types";
import { requireUser } from "../operations/guards.ts";
import { describeLogins } from "../operations/logins.ts";
import { describeCaller } from "../operations/profile.ts";
import { describePasskeys } from "../passkeys/manage.ts";
import { describeIdentities } from "../providers/linking.ts";

/** One filter for each way in which a record can be the user's. A field that is hidden from them gives none. */
function filtersFor(session: Session, object: ObjectModel, user: string): Values[] {
  const pointing = [...object.relations.values()].filter(
    ({ kind, target }) => kind === "lookup" && target.builtIn === "users",
  );
  return ["created_by", ...pointing.map(({ name }) => name)]
    .map((name) => ({ [name]: { $in: [user] } }))
    .filter((filter) => succeeds(() => planFilter(session, object, filter)));
}

async function recordsOf(session: Session, object: ObjectModel, user: string): Promise<Row[]> {
  if (!succeeds(() => session.require(object, "read"))) return [];
  const filters = filtersFor(session, object, user);
  const query = { filters: { $or: filters }, limit: session.limits.max_page_size, count: false };
  const records: Row[] = [];
  for (let cursor: string | null | undefined; filters.length > 0 && cursor !== null; ) {
    const { items, meta } = await page(session, object, { ...query, cursor });
    records.push(...items);
    cursor = meta.next_cursor ?? null;
  }
  return records;
}

/** The caller's account, and the records that they have created or that point to them, as far as they may read those. */
export async function exportAccount(session: Session): Promise<Values> {
  const { id } = requireUser(session);
  const records: Values = {};
  for (const object of session.objects()) {
    const found = await recordsOf(session, object, id);
    const others = object.builtIn === "users" ? found.filter((row) => row.id !== id) : found;
    if (others.length > 0) records[object.shortName ?? object.name] = others;
  }
  return {
    user: await describeCaller(session),
    identities: await describeIdentities(session),
    passkeys: await describePasskeys(session),
    logins: await describeLogins(session),
    records,
  };
}
