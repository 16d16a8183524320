import { invalid, type ObjectModel } from "@plinth/schema";
import { both, msg, not, type Order } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { decodePosition, planCursor } from "./cursor.ts";
import { type Nearest, planNearest } from "./nearest.ts";
import { readBoolean, readParameters } from "./parameters.ts";
import { planRead, READ_PARAMETERS, type Read, type ReadParameter } from "./read.ts";
import { planSearch } from "./search.ts";
import { inTimeZone } from "./time-zone.ts";

export const LIST_PARAMETERS: readonly (
  | ReadParameter
  | "cursor"
  | "count"
  | "search"
  | "nearest"
  | "time_zone"
)[] = [...READ_PARAMETERS, "cursor", "count", "search", "nearest", "time_zone"];

/** A list query, parsed and checked, with the caller's grants inside its condition. */
export interface ListRead extends Read {
  readonly isCounted: boolean;
  readonly rank: Order | undefined;
  readonly nearest: Nearest | undefined;
}

export function planList(session: Session, object: ObjectModel, query: unknown): ListRead {
  const parameters = readParameters(query, LIST_PARAMETERS);
  const read = planRead(inTimeZone(session, parameters.time_zone), object, parameters);
  const search = planSearch(session, object, parameters.search);
  const nearest = planNearest(session, object, parameters.nearest);
  if (nearest && parameters.sort !== undefined)
    throw invalid("sort", msg`\`nearest\` decides the order. Leave out \`sort\`.`);

  // Each key is named, because spreading an object and adding keys is slow in V8.
  const list: ListRead = {
    object,
    columns: read.columns,
    live: read.live,
    borrowed: read.borrowed,
    masked: read.masked,
    expansions: read.expansions,
    sort: read.sort,
    limit: read.limit,
    skip: read.skip,
    where: both(
      both(search?.where, read.where),
      nearest && not({ op: "unset", column: nearest.column }),
    ),
    isCounted: readBoolean("count", parameters.count) ?? true,
    rank: nearest || parameters.sort !== undefined ? undefined : search?.rank,
    nearest,
  };
  // A first page may pass on the null that a last page gave.
  const { cursor = null } = parameters;
  if (cursor === null) return list;

  if (read.skip)
    throw invalid("cursor", msg`A cursor already says where the page starts. Leave out \`skip\`.`);
  return list.rank || nearest
    ? { ...list, skip: decodePosition(cursor), isCounted: false }
    : {
        ...list,
        where: both(list.where, planCursor(session, read.sort, cursor)),
        isCounted: false,
      };
}
