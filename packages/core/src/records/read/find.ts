import { type ObjectModel, planFilter } from "@plinth/schema";
import {
  both,
  type Condition,
  idIs,
  type Lock,
  type Order,
  type Page,
  type PageMeta,
  type Row,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { encodeCursor, encodePosition } from "../plan/cursor.ts";
import { LIST_PARAMETERS, type ListRead, planList } from "../plan/list.ts";
import { type Parameters, readId, readParameters } from "../plan/parameters.ts";
import { planProjection } from "../plan/read.ts";
import { planSearch } from "../plan/search.ts";
import { inTimeZone } from "../plan/time-zone.ts";
import { readForAnswer } from "./bounded.ts";
import { complete } from "./expand.ts";
import { hasReadHooks, withReadHooks } from "./hooked.ts";
import { readNearest } from "./nearest.ts";

const COUNT_PARAMETERS = ["filters", "search", "time_zone"] as const;

async function fetch(
  session: Session,
  read: ListRead,
  sorted: readonly Order[],
  limit: number | undefined,
  lock?: Lock,
  totalAs?: string,
): Promise<Row[]> {
  const { object, columns, where, skip, rank, nearest } = read;
  if (nearest) return readNearest(session, read, nearest, limit, lock);
  const order = rank ? [rank, ...sorted] : sorted;
  return readForAnswer(session, object, (reader, mostBytes) =>
    reader.read({
      table: object.table.name,
      columns,
      where,
      order,
      limit,
      skip,
      lock,
      totalAs,
      mostBytes,
    }),
  );
}

async function readList(
  session: Session,
  object: ObjectModel,
  query: unknown,
  most?: number,
  lock?: Lock,
): Promise<Row[]> {
  const read = planList(session, object, query);
  const rows = await fetch(
    session,
    read,
    read.sort.map(({ order }) => order),
    most ?? read.limit,
    lock,
  );
  await complete(session, rows, read);
  return rows;
}

/** The `meta` of a page that holds `onPage` records. It has a cursor only if another page follows. */
export async function describePage(
  session: Session,
  read: ListRead,
  size: number,
  onPage: number,
  cursor: string | undefined,
  counted?: number,
): Promise<PageMeta> {
  const hasNext = cursor !== undefined;
  const position = { size, has_next: hasNext, next_cursor: cursor ?? null };
  if (!read.isCounted) return position;

  const { object, where, skip = 0 } = read;
  const isKnown = !hasNext && (onPage > 0 || skip === 0);
  const total = isKnown
    ? skip + onPage
    : (counted ??
      (await (await session.reader(object)).count({ table: object.table.name, where })));
  return { total, page: Math.floor(skip / size) + 1, pages: Math.ceil(total / size), ...position };
}

export async function readPage(session: Session, read: ListRead): Promise<Page<Row>> {
  const size = read.limit ?? session.limits.page_size;
  // The cursor needs every sorted value, also those that the caller did not ask to see.
  const order = read.sort.map(
    ({ order: term }, at): Order =>
      !term.through && !term.inside && read.columns.includes(term.column)
        ? term
        : { ...term, as: `_sort${at}` },
  );

  const limit = Math.min(size + 1, Number.MAX_SAFE_INTEGER);
  const totalAs = read.rank && read.isCounted ? "_total" : undefined;
  const items = await fetch(session, read, order, limit, undefined, totalAs);
  const counted = items[0]?._total as number | undefined;
  if (totalAs) for (const item of items) delete item[totalAs];
  const hasNext = items.length > size;
  if (hasNext) items.pop();
  const last = hasNext ? items.at(-1) : undefined;
  const cursor =
    last &&
    (read.rank || read.nearest
      ? encodePosition((read.skip ?? 0) + size)
      : encodeCursor(
          read.sort,
          order.map(({ as, column }) => last[as ?? column] ?? null),
        ));
  for (const { as } of order.toReversed()) {
    if (as) for (const item of items) delete item[as];
  }

  const meta = await describePage(session, read, size, items.length, cursor, counted);
  await complete(session, items, read);
  return { items, meta };
}

async function readOne(
  session: Session,
  object: ObjectModel,
  id: string,
  parameters: Parameters<"fields" | "expand">,
  narrowed: Condition | undefined,
  lock?: Lock,
): Promise<Row[]> {
  const projection = planProjection(session, object, parameters);
  const where = both(idIs(id), narrowed);
  const rows = await readForAnswer(session, object, (reader) =>
    reader.read({ table: object.table.name, columns: projection.columns, where, lock }),
  );
  await complete(session, rows, projection);
  return rows;
}

/**
 * The records that match a query and that the caller may read. All of them come, unless `most` or the query
 * limits them.
 */
export async function find(
  session: Session,
  object: ObjectModel,
  query: unknown,
  most?: number,
  lock?: Lock,
): Promise<Row[]> {
  session.require(object, "read");
  const read = (asked: unknown): Promise<Row[]> => readList(session, object, asked, most, lock);
  return hasReadHooks(session, object, "find")
    ? withReadHooks(session, object, "find", readParameters(query, LIST_PARAMETERS), read)
    : read(query);
}

/** One page of a list, for pagination by `skip` or by cursor. */
export async function page(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<Page<Row>> {
  session.require(object, "read");
  if (!hasReadHooks(session, object, "find"))
    return readPage(session, planList(session, object, query));
  let meta: PageMeta | undefined;
  const items = await withReadHooks(
    session,
    object,
    "find",
    readParameters(query, LIST_PARAMETERS),
    async (asked) => {
      const found = await readPage(session, planList(session, object, asked));
      meta = found.meta;
      return found.items;
    },
  );
  return { items, meta: meta as PageMeta };
}

export async function findById(
  session: Session,
  object: ObjectModel,
  given: unknown,
  parameters: Parameters<"fields" | "expand">,
  lock?: Lock,
): Promise<Row | null> {
  session.require(object, "read");
  const id = readId(given);
  if (!hasReadHooks(session, object, "find"))
    return (
      (
        await readOne(session, object, id, parameters, session.access.rows(object, "read"), lock)
      )[0] ?? null
    );
  const read = (asked: unknown): Promise<Row[]> => {
    const { filters, fields, expand, time_zone } = readParameters(asked, LIST_PARAMETERS);
    const narrowed = planFilter(inTimeZone(session, time_zone), object, filters);
    return readOne(
      session,
      object,
      id,
      { fields, expand },
      both(narrowed, session.access.rows(object, "read")),
      lock,
    );
  };
  return (
    (
      await withReadHooks(
        session,
        object,
        "find",
        { fields: parameters.fields, expand: parameters.expand },
        read,
        id,
      )
    )[0] ?? null
  );
}

export async function count(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<number> {
  session.require(object, "read");
  const read = async (asked: unknown): Promise<number> => {
    const { filters, search, time_zone } = readParameters(asked, COUNT_PARAMETERS);
    const where = both(
      planSearch(session, object, search)?.where,
      planFilter(inTimeZone(session, time_zone), object, filters),
    );
    return (await session.reader(object)).count({ table: object.table.name, where });
  };
  return hasReadHooks(session, object, "count")
    ? withReadHooks(session, object, "count", readParameters(query, COUNT_PARAMETERS), read)
    : read(query);
}
