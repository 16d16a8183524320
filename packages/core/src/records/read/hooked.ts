import { isEmptyFilter, type ObjectModel } from "@plinth/schema";
import { deepCopy, isPlainObject, msg, quote, type Row } from "@plinth/types";
import { LogicError } from "../../kernel/code/errors.ts";
import { type HookFacts, hasHooks, runHooks } from "../../kernel/code/hooks.ts";
import type { Session } from "../../kernel/session.ts";
import { type Parameters, readParameters } from "../plan/parameters.ts";

const HOOKS = { find: ["beforeFind", "afterFind"], count: ["beforeCount", "afterCount"] } as const;

export function hasReadHooks(
  session: Session,
  object: ObjectModel,
  operation: "find" | "count",
): boolean {
  return hasHooks(session, object, HOOKS[operation]);
}

/** Runs a read between its hooks. The one before sees the query under its first spellings, and the one after sees what the caller would. */
export async function withReadHooks<Result extends Row[] | number>(
  session: Session,
  object: ObjectModel,
  operation: "find" | "count",
  query: Parameters<string>,
  read: (query: unknown) => Promise<Result>,
  id?: string,
): Promise<Result> {
  const [before, after] = HOOKS[operation];
  const facts: HookFacts = { operation, id, state: {}, query: copyOf(query) };
  await runHooks(session, object, before, facts);
  facts.result = await read(facts.query);
  await runHooks(session, object, after, facts);
  if (operation === "find" ? Array.isArray(facts.result) : typeof facts.result === "number")
    return facts.result as Result;
  throw new LogicError(
    msg`The hook ${quote(`${object.name}.${after}`)} has left a \`result\` of another kind than it was given.`,
  );
}

/** An aggregate gives no records for a hook to see, but it covers only those that a find would. */
export async function narrowLikeFind(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<unknown> {
  if (!hasHooks(session, object, ["beforeFind"]) || !isPlainObject(query)) return query;
  const { filters, filter, where, ...rest } = query;
  const facts: HookFacts = {
    operation: "find",
    state: {},
    query: copyOf(readParameters({ filters, filter, where }, ["filters"])),
  };
  await runHooks(session, object, "beforeFind", facts);
  return { ...rest, filters: isPlainObject(facts.query) ? facts.query.filters : undefined };
}

/** A hook changes its own copy, and not what the program passed in. An empty filter is no filter. */
function copyOf({ filters, ...rest }: Parameters<string>): Parameters<string> {
  return { ...deepCopy(rest), ...(!isEmptyFilter(filters) && { filters: deepCopy(filters) }) };
}
