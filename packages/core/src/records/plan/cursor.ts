import { along, invalid, Refusal, readOperand } from "@plinth/schema";
import {
  allOf,
  anyOf,
  type Comparison,
  type Condition,
  checkJsonSize,
  DEFAULT_LIMITS,
  type Json,
  KIND_INSIDE,
  msg,
  NEVER,
  not,
  type Scalar,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import type { SortKey } from "./sort.ts";

/*
 * A cursor is the sort and the last record's values for it. It is not signed: whoever alters one
 * can only ask for what a filter would give them too.
 */

const ALWAYS_SET = ["id", "created_at", "updated_at"];

function describeSort(keys: readonly SortKey[]): string {
  return keys
    .map(
      ({ name, descending, path }) =>
        (descending ? "-" : "") + name + (path.field.sortsNaturally ? "~" : ""),
    )
    .join();
}

export function encodeCursor(keys: readonly SortKey[], values: readonly Json[]): string {
  return Buffer.from(JSON.stringify([describeSort(keys), ...values])).toString("base64url");
}

function damaged(): Error {
  return invalid("cursor", msg`The cursor is not valid. Send a page's next_cursor unchanged.`);
}

function decodeCursor(keys: readonly SortKey[], cursor: unknown): (Scalar | null)[] {
  let parts: unknown;
  try {
    const text = typeof cursor === "string" ? Buffer.from(cursor, "base64url").toString() : "";
    checkJsonSize(text, "cursor", DEFAULT_LIMITS);
    parts = JSON.parse(text);
  } catch {
    throw damaged();
  }
  if (!Array.isArray(parts) || typeof parts[0] !== "string") throw damaged();
  if (parts[0] !== describeSort(keys)) {
    throw invalid(
      "cursor",
      msg`The cursor belongs to another sort. Keep the sort the same on every page.`,
    );
  }
  return keys.map(({ path, order: { inside } }, at) => {
    const kind = inside ? KIND_INSIDE[inside.type] : path.field.storage.kind;
    const value = parts[at + 1] === null ? null : readOperand(kind, parts[at + 1]);
    if (value instanceof Refusal || (kind === "integer" && !Number.isSafeInteger(value ?? 0)))
      throw damaged();
    return value;
  });
}

/** Records that come after the value in this key, and those that at least do not come before it. */
function bounds(
  { path, descending, order: { column, inside } }: SortKey,
  value: Scalar | null,
): { after: Condition; from?: Condition } {
  const unset: Condition = { op: "unset", column, inside };
  if (value === null) return descending ? { after: NEVER, from: unset } : { after: not(unset) };
  const is = (op: Comparison): Condition => ({ op, column, inside, value });
  if (!descending) return { after: is(">"), from: is(">=") };
  const isAlwaysSet = path.relations.length === 0 && ALWAYS_SET.includes(column);
  const orUnset = (condition: Condition): Condition =>
    isAlwaysSet ? condition : anyOf([condition, unset]);
  return { after: orUnset(is("<")), from: orUnset(is("<=")) };
}

/** Unset values come last in a descending sort, so what follows a value is no single range of an index. */
function stretchesAfter(column: string, value: Scalar | null, tie: Condition): Condition {
  const unset: Condition = { op: "unset", column };
  const terms: Condition[] =
    value === null
      ? [allOf([unset, tie])]
      : [allOf([{ op: "=", column, value }, tie]), { op: "<", column, value }, unset];
  return { op: "or", terms, stretchesOf: column };
}

/** Each key leads with a plain range, which an index can seek to. */
function recordsAfter(
  session: Session,
  keys: readonly SortKey[],
  values: readonly (Scalar | null)[],
): Condition {
  const isPlain = keys.every(({ order }) => !order.descending && !order.through && !order.inside);
  if (isPlain && values.every((value) => value !== null))
    return { op: "after", columns: keys.map(({ order }) => order.column), value: values };

  let rest: Condition | undefined;
  for (const [at, key] of [...keys.entries()].reverse()) {
    const { after, from } = bounds(key, values[at] ?? null);
    const here = along(session, key.path.relations, after);
    const later = rest ? anyOf([here, rest]) : here;
    rest = rest && from ? allOf([along(session, key.path.relations, from), later]) : later;
  }
  return rest ?? NEVER;
}

/** The records after the cursor. */
export function planCursor(session: Session, keys: readonly SortKey[], cursor: unknown): Condition {
  const values = decodeCursor(keys, cursor);
  const [{ order }, ...others] = keys as [SortKey, ...SortKey[]];
  const { column, descending, through, inside } = order;
  if (!descending || through || inside || ALWAYS_SET.includes(column))
    return recordsAfter(session, keys, values);
  return stretchesAfter(column, values[0] ?? null, recordsAfter(session, others, values.slice(1)));
}

/** A rank is no value that a page could start after, so such a list goes by position. */
export function encodePosition(position: number): string {
  return Buffer.from(`rank ${position}`).toString("base64url");
}

export function decodePosition(cursor: unknown): number {
  const [, position] =
    /^rank (\d{1,15})$/.exec(Buffer.from(String(cursor), "base64url").toString()) ?? [];
  if (position === undefined) throw damaged();
  return Number(position);
}
