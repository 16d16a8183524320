import { type Field, type ObjectModel, Refusal, type Relation } from "@plinth/schema";
import { cell, isPlainObject, msg, own, quote, type Row, type Values } from "@plinth/types";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import {
  barredFields,
  type Input,
  isBlank,
  REQUIRED,
  readInput,
  requireUnchanged,
} from "./input.ts";
import { newId } from "./new-id.ts";
import type { Write } from "./write.ts";

/** A new record, checked as far as that needs no store. */
export interface Draft {
  readonly object: ObjectModel;
  readonly data: Record<string, unknown>;
  readonly row: Row;
  readonly problems: readonly Problem[];
  readonly childLists: readonly { name: string; drafts: readonly Draft[] }[];
}

function chooseId(object: ObjectModel, data: Record<string, unknown>, problems: Problem[]): string {
  const field = object.fields.get("id") as Field;
  const given = data.id ?? data._id ?? undefined;
  if (given === undefined) return newId();
  const isAmbiguous = (data._id ?? given) !== given;
  const id = isAmbiguous
    ? new Refusal("id", msg`is given as both id and _id, with two values`)
    : field.parse(given);
  if (!(id instanceof Refusal)) return String(id);
  problems.push(problemWith(field, id));
  return newId();
}

function keepOwnStamps(
  object: ObjectModel,
  data: Record<string, unknown>,
  row: Row,
  problems: Problem[],
): void {
  for (const field of object.fields.values()) {
    const given = own(data, field.name);
    if (field.origin !== "system" || field.name === "id" || given === undefined) continue;
    const value = given === null ? null : field.parse(given);
    if (value instanceof Refusal) problems.push(problemWith(field, value));
    else if (value !== null || field.name.endsWith("_by")) row[field.name] = value;
  }
}

function keepOwnNumbers(
  object: ObjectModel,
  data: Record<string, unknown>,
  row: Row,
  problems: Problem[],
): void {
  for (const field of object.fields.values()) {
    const given = own(data, field.name) ?? null;
    if (field.computed?.kind !== "autonumber" || given === null) continue;
    const value = field.parse(given);
    if (value instanceof Refusal) problems.push(problemWith(field, value));
    else row[field.name] = field.computed.spellOut(String(value), String(row.created_at));
  }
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
  write: Write,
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
    if (data) return [draftRecord(write, target, data)];
    const message = msg`A nested record belongs to the one that holds it. Leave out ${quote(to.name)}.`;
    problems.push({ rule: "reference", field: `${name}.${at}.${to.name}`, message });
    return [draftRecord(write, target, { ...child, [to.name]: parent.id })];
  });
}

export function draftRecord(write: Write, object: ObjectModel, data: unknown): Draft {
  const { session, now } = write;
  session.require(object, "create");
  const input = readInput(session, object, data);
  const barred = barredFields(input, session.access.rights(object, "create"));
  requireUnchanged(session, object, input, barred, (field) =>
    session.access.canRead(object, field)
      ? (field.defaultValue?.(session.caller, now) ?? null)
      : undefined,
  );
  return draftFrom(write, object, input);
}

/** What the caller gave, over the defaults and the id that the record is to get. */
export function withDefaults({ object, data, row }: Draft): Record<string, unknown> {
  const defaults = [...object.fields.values()].filter(
    ({ name, origin }) =>
      origin === "input" && own(data, name) === undefined && cell(row, name) !== null,
  );
  const hasId = (data.id ?? data._id ?? null) !== null;
  return {
    ...data,
    ...Object.fromEntries(defaults.map(({ name }) => [name, row[name]])),
    ...(!hasId && { id: row.id }),
  };
}

/** Checks no right to the record's own fields. */
export function draftFrom(write: Write, object: ObjectModel, input: Input): Draft {
  const { session, now } = write;
  const { data, values, given, problems } = input;
  const fields: Values = {};
  for (const field of object.fields.values()) {
    if (field.isLive) continue;
    const isGiven = given.includes(field);
    const value = isGiven
      ? (own(values, field.name) ?? null)
      : (field.defaultValue?.(session.caller, now) ?? null);
    if (!isGiven && field.required && isBlank(field, value))
      problems.push(problemWith(field, REQUIRED));
    fields[field.name] = value;
  }
  const author = session.callerId;
  const row: Row = Object.assign(fields, {
    id: chooseId(object, data, problems),
    created_at: now,
    updated_at: now,
    created_by: author,
    updated_by: author,
    _version: 1,
  });

  if (write.keepsGiven) keepOwnStamps(object, data, row, problems);
  if (write.isSeed || write.keepsGiven) keepOwnNumbers(object, data, row, problems);
  const childLists = input.childLists.map(({ relation, records }) => ({
    name: relation.name,
    drafts: draftChildren(write, relation, records, row, problems),
  }));
  return { object, data, row, problems, childLists };
}
