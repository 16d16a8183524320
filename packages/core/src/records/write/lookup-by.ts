import { type Field, isOperator, type ObjectModel, Refusal, type Relation } from "@plinth/schema";
import {
  allOf,
  type Condition,
  isPlainObject,
  msg,
  quote,
  RateLimitError,
  type Scalar,
} from "@plinth/types";
import { nested, type Problem, problemWith, refuseIfAny } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import type { Write } from "./write.ts";

/*
 * `lookup_by: [email]` lets a writer send `{email: …}` in place of an id, for a record that they need
 * not be allowed to read. Knowing the value is their right to point to it, so guessing is limited.
 */

const WINDOW_MS = 15 * 60_000;

/** Users and invitations of all projects share a table. */
function inOwnProject({ caller }: Session, { scope }: ObjectModel): Condition[] {
  if (scope !== "mixed") return [];
  const column = "project_id";
  return [
    caller.project === undefined
      ? { op: "unset", column }
      : { op: "=", column, value: caller.project },
  ];
}

/** Whether a query would tell the caller as much. */
function couldSearch({ access }: Session, target: ObjectModel, key: Field): boolean {
  return (
    access.standingOn(target).holdsAll ||
    (!access.rows(target, "read") && access.canRead(target, key) && !access.shownOn(target, key))
  );
}

/** Past the limit a hit is refused like a miss, or the refusal would tell them apart. */
async function countGuess({ caller, engine, limits }: Session, isMiss: boolean): Promise<void> {
  const who = caller.user ? `user ${caller.user.id}` : caller.request?.address;
  const by = Number(isMiss);
  const { count, msLeft } = await engine.host.cluster.counts.add(
    `lookup_misses ${who}`,
    by,
    WINDOW_MS,
  );
  if (count - by < limits.lookup_misses) return;
  const what = msg`Too many of your lookups have named no record.`;
  throw new RateLimitError(what, "lookup_misses", limits, msLeft);
}

async function findNamed(
  write: Write,
  { from, target }: Relation,
  given: Record<string, unknown>,
): Promise<string | Refusal> {
  const { session } = write;
  const keys = from.lookup?.by ?? [];
  const [name = "", ...others] = Object.keys(given);
  const key = target.fields.get(name);
  if (!key || !keys.includes(name) || others.length > 0) {
    const forms = keys.map((each) => `{"${each}": …}`).join(", ");
    return new Refusal("type", msg`must be an id, or one of ${forms}`);
  }
  const value =
    given[name] === null ? new Refusal("required", msg`is required`) : key.parse(given[name]);
  if (value instanceof Refusal)
    return new Refusal(value.rule, msg`is named by ${quote(name)}, which ${value.reason}`);

  const trusted = session.trusted("system");
  const [found] = await (await trusted.reader(target)).read({
    table: target.table.name,
    columns: ["id"],
    where: allOf([
      { op: "=", column: name, value: value as Scalar },
      ...inOwnProject(session, target),
      ...[trusted.access.rows(target, "read") ?? []].flat(),
    ]),
    lock: "keep",
  });
  const isTrusted = session.access === trusted.access;
  if (!isTrusted && !couldSearch(session, target, key)) await countGuess(session, !found);
  if (!found)
    return new Refusal(
      "reference",
      msg`names no record: ${quote(target.shortName ?? target.name)} has none with this ${quote(name)}`,
    );
  write.noteNamed(from, found.id);
  return found.id;
}

async function resolveLookup(
  write: Write,
  relation: Relation,
  given: unknown,
  problems: Problem[],
): Promise<unknown> {
  if (isOperator(relation.from, given)) {
    const resolved = { ...given };
    for (const operator of ["$add", "$remove"].filter((each) => Array.isArray(given[each])))
      resolved[operator] = await resolveLookup(write, relation, given[operator], problems);
    return resolved;
  }
  const ids: unknown[] = [];
  for (const each of Array.isArray(given) ? given : [given]) {
    const id = isPlainObject(each) ? await findNamed(write, relation, each) : each;
    if (id instanceof Refusal) problems.push(problemWith(relation.from, id));
    ids.push(id);
    await write.session.unit?.pace();
  }
  return Array.isArray(given) ? ids : ids[0];
}

async function resolveRecord(
  write: Write,
  object: ObjectModel,
  data: unknown,
  problems: Problem[],
): Promise<unknown> {
  if (!isPlainObject(data)) return data;
  const { session } = write;
  const record = { ...data };
  for (const [name, value] of Object.entries(data)) {
    const relation = typeof value === "object" ? object.relations.get(name) : undefined;
    if (relation?.kind === "children" && Array.isArray(value) && session.reaches(relation.target)) {
      const children: unknown[] = [];
      for (const [at, child] of value.entries()) {
        const below: Problem[] = [];
        children.push(await resolveRecord(write, relation.target, child, below));
        problems.push(...nested(`${name}.${at}`, below));
      }
      record[name] = children;
    } else if (relation?.from.lookup?.by.length && session.access.canEdit(object, relation.from)) {
      record[name] = await resolveLookup(write, relation, value, problems);
    }
  }
  return record;
}

/** Whether a write's data may name a record by a key. Most cannot, and need not be copied. */
function mayName(object: ObjectModel, data: unknown): boolean {
  if (!isPlainObject(data)) return false;
  for (const { kind, name, from } of object.relations.values()) {
    if (typeof data[name] === "object" && (kind === "children" || from.lookup?.by.length))
      return true;
  }
  return false;
}

/** A write's data, nested records included, with an id in place of each `{key: value}`. */
export async function resolveKeys(
  write: Write,
  object: ObjectModel,
  data: unknown,
): Promise<unknown> {
  if (!mayName(object, data)) return data;
  await write.session.transaction(object);
  const problems: Problem[] = [];
  const resolved = await resolveRecord(write, object, data, problems);
  refuseIfAny(problems);
  return resolved;
}
