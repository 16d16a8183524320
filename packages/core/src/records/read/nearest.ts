import { setImmediate } from "node:timers/promises";
import { both, type Json, type Lock, type Order, type Row } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import type { Nearest } from "../plan/nearest.ts";
import type { Read } from "../plan/read.ts";
import { readForAnswer } from "./bounded.ts";
import { pagesOf } from "./pages.ts";

/** Beyond any cosine distance: for a vector of zeros, or of another length. */
const FARTHEST = 3;

function cosineDistance(wanted: readonly number[], stored: Json | undefined): number {
  if (!Array.isArray(stored) || stored.length !== wanted.length) return FARTHEST;
  let [product, left, right] = [0, 0, 0];
  for (let at = 0; at < wanted.length; at++) {
    const [a, b] = [wanted[at] as number, stored[at] as number];
    product += a * b;
    left += a * a;
    right += b * b;
  }
  const distance = 1 - product / Math.sqrt(left * right);
  return Number.isFinite(distance) ? distance : FARTHEST;
}

/** Compares every matching record, and holds only the nearest so far. Ties stay in order of id. */
async function nearestIds(
  session: Session,
  { object, where }: Read,
  column: string,
  vector: readonly number[],
  most: number,
): Promise<string[]> {
  let nearest: { id: string; distance: number }[] = [];
  const check = session.readCheck();
  for await (const page of pagesOf(
    await session.reader(object),
    object.table.name,
    [column],
    where,
  )) {
    check();
    nearest.push(
      ...page.map((row) => ({ id: row.id, distance: cosineDistance(vector, row[column]) })),
    );
    nearest = nearest.sort((a, b) => a.distance - b.distance).slice(0, most);
    await setImmediate();
  }
  return nearest.map(({ id }) => id);
}

export async function readNearest(
  session: Session,
  read: Read,
  nearest: Nearest,
  limit: number | undefined,
  lock?: Lock,
): Promise<Row[]> {
  const { object, columns, where, skip = 0 } = read;
  const { column } = nearest;
  const table = object.table.name;
  function readInOrderOf(distance: Order): Promise<Row[]> {
    const order = [distance, { column: "id", descending: false }];
    return readForAnswer(session, object, (reader, mostBytes) =>
      reader.read({ table, columns, where, order, limit, skip, lock, mostBytes }),
    );
  }
  if ("point" in nearest) return readInOrderOf({ column, point: nearest.point, descending: false });
  const near = await nearest.vector();
  if (session.engine.driver(object.datasource).capabilities.vectors)
    return readInOrderOf({ column, near, descending: false });

  const ids = (await nearestIds(session, read, column, near, skip + (limit ?? Infinity))).slice(
    skip,
  );
  const found = both({ op: "in", column: "id", value: ids }, where);
  const rows = await readForAnswer(session, object, (reader, mostBytes) =>
    reader.read({ table, columns, where: found, lock, mostBytes }),
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}
