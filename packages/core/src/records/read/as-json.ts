import type { ObjectModel } from "@plinth/schema";
import {
  both,
  countEmbedded,
  idIs,
  type JsonMember,
  type JsonPlan,
  JsonText,
  type PageMeta,
  type Row,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { encodeCursor } from "../plan/cursor.ts";
import { type ListRead, planList } from "../plan/list.ts";
import { type Parameters, readId } from "../plan/parameters.ts";
import { planProjection } from "../plan/read.ts";
import { sortedValueOf } from "../plan/sort.ts";
import { describePage, findById, page, readPage } from "./find.ts";
import { hasReadHooks } from "./hooked.ts";
import { type Choice, chosenMembers, membersOf } from "./json-members.ts";

/*
 * Most of a read's time goes into making objects, only to turn them into text again. So where nothing needs the
 * objects, the database builds the answer from the same checked plan. Anything else is read in the usual way.
 */

async function readTexts(
  session: Session,
  object: ObjectModel,
  plan: JsonPlan,
): Promise<string[] | undefined> {
  // A plan that might pass a limit goes the usual way, which counts and refuses.
  if (plan.limit * countEmbedded(plan.members) > session.limits.expand_records) return undefined;
  if ((session.answerBudget?.answerRoom ?? 0) < 0) return undefined;
  return (await session.reader(object)).readJson?.(plan);
}

function readListTexts(
  session: Session,
  { object, where, sort, skip, rank, nearest }: ListRead,
  members: readonly JsonMember[] | undefined,
  limit: number,
): Promise<string[] | undefined> | undefined {
  if (!members || rank || nearest) return undefined;
  const order = sort.map((key) => key.order);
  const table = object.table.name;
  return readTexts(session, object, { table, members, where, order, limit, skip });
}

function answerWith(session: Session, text: string): JsonText {
  session.answerBudget?.answerText(text);
  return new JsonText(text);
}

/** The cursor is made from the last record, so each sorted value has to stand in it as it is stored. */
function showsSortedValues({ sort, columns, expansions }: ListRead): boolean {
  return sort.every(
    ({ path: { relations, field } }) =>
      relations.length === 0 &&
      columns.includes(field.name) &&
      !expansions.some(({ relation }) => relation.name === field.name),
  );
}

function cursorAfter(text: string, { sort }: ListRead): string {
  const last: Row = JSON.parse(text);
  return encodeCursor(
    sort,
    sort.map((key) => sortedValueOf(last, key)),
  );
}

/** A page whose records may be JSON text already. */
export type ReadyPage = { items: JsonText | Row[]; meta: PageMeta };

/** The same as `page`, for a protocol that sends the answer on unchanged. */
export async function pageAsJson(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<ReadyPage> {
  if (hasReadHooks(session, object, "find")) return page(session, object, query);
  session.require(object, "read");
  const read = planList(session, object, query);
  const size = read.limit ?? session.limits.page_size;
  const members = showsSortedValues(read) ? membersOf(session, read) : undefined;
  const texts = await readListTexts(session, read, members, size + 1);
  if (!texts) return readPage(session, read);

  const hasNext = texts.length > size;
  if (hasNext) texts.pop();
  const items = answerWith(session, `[${texts.join(",")}]`);
  const cursor = hasNext ? cursorAfter(texts.at(-1) as string, read) : undefined;
  return { items, meta: await describePage(session, read, size, texts.length, cursor) };
}

/** The records of a page with the chosen members, or nothing if the protocol has to read them and choose for itself. */
export async function chosenAsJson(
  session: Session,
  object: ObjectModel,
  query: unknown,
  choices: readonly Choice[],
): Promise<JsonText | undefined> {
  if (hasReadHooks(session, object, "find")) return undefined;
  session.require(object, "read");
  const read = planList(session, object, query);
  const members = chosenMembers(session, object, choices);
  const texts = await readListTexts(session, read, members, read.limit ?? session.limits.page_size);
  return texts && answerWith(session, `[${texts.join(",")}]`);
}

/** The same as `findById`, for a protocol that sends the answer on unchanged. */
export async function recordAsJson(
  session: Session,
  object: ObjectModel,
  id: unknown,
  parameters: Parameters<"fields" | "expand">,
): Promise<JsonText | Row | null> {
  if (hasReadHooks(session, object, "find")) return findById(session, object, id, parameters);
  session.require(object, "read");
  const where = both(idIs(readId(id)), session.access.rows(object, "read"));
  const members = membersOf(session, planProjection(session, object, parameters));
  const table = object.table.name;
  const texts = members && (await readTexts(session, object, { table, members, where, limit: 1 }));
  if (!texts) return findById(session, object, id, parameters);
  return texts[0] === undefined ? null : answerWith(session, texts[0]);
}
