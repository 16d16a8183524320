import type { ObjectModel } from "@plinth/schema";
import {
  countEmbedded,
  type Embedded,
  type JsonPlan,
  type JsonShape,
  JsonText,
  type PageMeta,
  type Row,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { encodeCursor } from "../plan/cursor.ts";
import { type ListRead, planList } from "../plan/list.ts";
import type { Expansion, Projection } from "../plan/read.ts";
import { describePage, page, readPage } from "./find.ts";
import { hasReadHooks } from "./hooked.ts";

/*
 * Most of a list's time goes into making objects, only to turn them into text again. So where nothing needs the
 * objects, the database builds the answer from the same checked plan. Anything else is read in the usual way.
 */

function embed(session: Session, object: ObjectModel, expansion: Expansion): Embedded | undefined {
  const { relation, read } = expansion;
  const { kind, many, from, to, target } = relation;
  const isJoinable = kind === "lookup" && !many && target.datasource === object.datasource;
  const shape = isJoinable && session.access.allows(target, "read") && shapeOf(session, read);
  if (!shape) return undefined;
  const link = { from: from.name, table: target.table.name, to: to.name, where: read.where };
  return { columns: shape.columns, embedded: shape.embedded, link };
}

/** What the database is to build, if the stored values are the whole answer. */
function shapeOf(session: Session, projection: Projection): JsonShape | undefined {
  const { object, columns, live, masked, expansions } = projection;
  const changesUrls = object.files.length > 0 && session.engine.model.config.publicPath !== "";
  if (live.length > 0 || masked.length > 0 || changesUrls) return undefined;
  const embedded = expansions.flatMap((each) => embed(session, object, each) ?? []);
  return embedded.length === expansions.length ? { columns, embedded } : undefined;
}

async function readTexts(
  session: Session,
  object: ObjectModel,
  plan: JsonPlan,
): Promise<string[] | undefined> {
  // A plan that might pass a limit goes the usual way, which counts and refuses.
  if (plan.limit * countEmbedded(plan) > session.limits.expand_records) return undefined;
  if ((session.answerBudget?.answerRoom ?? 0) < 0) return undefined;
  return (await session.reader(object)).readJson?.(plan);
}

/** The cursor is made from the last record, so each sorted value has to stand in it as it is stored. */
function showsSortedValues({ sort, columns, expansions }: ListRead): boolean {
  return sort.every(
    ({ order: { through, column } }) =>
      !through &&
      columns.includes(column) &&
      !expansions.some(({ relation }) => relation.name === column),
  );
}

function cursorAfter(text: string, { sort }: ListRead): string {
  const last: Row = JSON.parse(text);
  return encodeCursor(
    sort,
    sort.map(({ order }) => last[order.column] ?? null),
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
  const shape = !read.rank && !read.nearest && showsSortedValues(read) && shapeOf(session, read);
  const texts =
    shape &&
    (await readTexts(session, object, {
      table: object.table.name,
      columns: shape.columns,
      embedded: shape.embedded,
      where: read.where,
      order: read.sort.map(({ order }) => order),
      limit: size + 1,
      skip: read.skip,
    }));
  if (!texts) return readPage(session, read);

  const hasNext = texts.length > size;
  if (hasNext) texts.pop();
  const items = new JsonText(`[${texts.join(",")}]`);
  session.answerBudget?.answerText(items.text);
  const cursor = hasNext ? cursorAfter(texts.at(-1) as string, read) : undefined;
  return { items, meta: await describePage(session, read, size, texts.length, cursor) };
}
