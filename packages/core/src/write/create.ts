import { type Field, type ObjectModel, Refusal, type Relation } from "@plinth/schema";
import { isPlainObject, type Json, msg, own, quote, type Row, type Values } from "@plinth/types";
import { v7 as uuidv7 } from "uuid";
import type { Session } from "../session.ts";
import { isBlank, REQUIRED, readInput, requireEditable } from "./input.ts";
import { InvalidRecordError, nested, type Problem, problemWith, refuseIfAny } from "./problems.ts";
import { present, requireGranted } from "./record.ts";
import { checkIndexedText, checkLookups, type Promised } from "./validate.ts";

/** A new record, checked as far as that needs no store. */
interface Draft {
  readonly object: ObjectModel;
  readonly row: Row;
  readonly problems: readonly Problem[];
  readonly childLists: readonly { name: string; drafts: readonly Draft[] }[];
}

function chooseId(object: ObjectModel, data: Record<string, unknown>, problems: Problem[]): string {
  const field = object.fields.get("id") as Field;
  const given = data.id ?? data._id ?? undefined;
  if (given === undefined) return uuidv7();
  const isAmbiguous = (data._id ?? given) !== given;
  const id = isAmbiguous
    ? new Refusal("id", msg`is given as both id and _id, with two values`)
    : field.parse(given);
  if (!(id instanceof Refusal)) return String(id);
  problems.push(problemWith(field, id));
  return uuidv7();
}

/** A child's body, with its lookup set to the parent that it is nested in. */
function adopt(
  child: Record<string, unknown>,
  { to }: Relation,
  parentId: string,
): Record<string, unknown> | undefined {
  const given = own(child, to.name) ?? undefined;
  if (to.storage.kind !== "list")
    return (given ?? parentId) === parentId ? { ...child, [to.name]: parentId } : undefined;
  return {
    ...child,
    [to.name]: given === undefined || Array.isArray(given) ? [parentId, ...(given ?? [])] : given,
  };
}

function draftChildren(
  session: Session,
  relation: Relation,
  records: unknown,
  parent: Row,
  problems: Problem[],
): Draft[] {
  const { name, target, to } = relation;
  if (!Array.isArray(records) || !records.every(isPlainObject)) {
    problems.push({
      rule: "type",
      field: name,
      message: msg`${quote(name)} must be a list of records.`,
    });
    return [];
  }
  return records.flatMap((child, at) => {
    const data = adopt(child, relation, parent.id);
    if (data) return [draft(session, target, data)];
    const message = msg`A nested record belongs to the one that holds it. Leave out ${quote(to.name)}.`;
    problems.push({ rule: "reference", field: `${name}.${at}.${to.name}`, message });
    return [draft(session, target, { ...child, [to.name]: parent.id })];
  });
}

function draft(session: Session, object: ObjectModel, data: unknown): Draft {
  session.require(object, "create");
  const input = readInput(session, object, data);
  const { values, given, problems } = input;
  const now = new Date().toISOString();
  const defaultOf = (field: Field): Json => field.defaultValue?.(session.caller, now) ?? null;
  requireEditable(session, object, input, defaultOf);

  const fields: Values = {};
  for (const field of object.fields.values()) {
    const isGiven = given.includes(field);
    const value = isGiven ? (own(values, field.name) ?? null) : defaultOf(field);
    if (!isGiven && field.required && isBlank(field, value))
      problems.push(problemWith(field, REQUIRED));
    fields[field.name] = value;
  }
  const author = session.caller.user?.id ?? null;
  const row: Row = Object.assign(fields, {
    id: chooseId(object, data as Record<string, unknown>, problems),
    created_at: now,
    updated_at: now,
    created_by: author,
    updated_by: author,
    _version: 1,
  });

  problems.push(...checkIndexedText(object, row));
  const childLists = input.childLists.map(({ relation, records }) => ({
    name: relation.name,
    drafts: draftChildren(session, relation, records, row, problems),
  }));
  return { object, row, problems, childLists };
}

function problemsBelow({ childLists }: Draft): Problem[] {
  return childLists.flatMap(({ name, drafts }) =>
    drafts.flatMap((child, at) =>
      nested(`${name}.${at}`, [...child.problems, ...problemsBelow(child)]),
    ),
  );
}

async function storeChildren(
  session: Session,
  parent: Draft,
  result: Row,
  isPromised?: Promised,
): Promise<void> {
  const isParent: Promised = (object, id) =>
    (object === parent.object && id === parent.row.id) || !!isPromised?.(object, id);
  const problems: Problem[] = [];
  for (const { name, drafts } of parent.childLists) {
    const children: Row[] = [];
    for (const [at, child] of drafts.entries()) {
      await session.unit?.pace();
      try {
        children.push(await store(session, child, isParent));
      } catch (error) {
        if (!(error instanceof InvalidRecordError)) throw error;
        problems.push(...nested(`${name}.${at}`, error.problems));
      }
    }
    result[name] = children;
  }
  refuseIfAny(problems);
}

async function store(session: Session, record: Draft, isPromised?: Promised): Promise<Row> {
  const { object, row } = record;
  const transaction = await session.transaction(object);
  const problems = [
    ...record.problems,
    ...(await checkLookups(session, object, row, undefined, isPromised)),
  ];
  if (problems.length > 0) throw new InvalidRecordError([...problems, ...problemsBelow(record)]);

  await transaction.insert(object.table.name, row);
  await requireGranted(session, object, row.id, "create");
  const result = await present(session, object, row);
  if (record.childLists.length > 0) await storeChildren(session, record, result, isPromised);
  return result;
}

/** Creates a sealed record and the children nested in it, inside the session's transaction. */
export async function createRecord(
  session: Session,
  object: ObjectModel,
  data: unknown,
  isPromised?: Promised,
): Promise<Row> {
  return store(session, draft(session, object, data), isPromised);
}
