import { isDeepStrictEqual } from "node:util";
import {
  didYouMean,
  type Field,
  type ObjectModel,
  Refusal,
  type Relation,
  wrongParameter,
} from "@plinth/schema";
import {
  ForbiddenError,
  isPlainObject,
  type Json,
  msg,
  own,
  quote,
  type Values,
} from "@plinth/types";
import type { Session } from "../session.ts";
import { type Problem, problemWith } from "./problems.ts";
import { Sealed } from "./seal.ts";

/** A request's body, sorted into what can be stored and what is wrong. */
export interface Input {
  /** The valid values of input fields, in their stored form. */
  readonly values: Values;
  /** The fields that were given, validly or not. */
  readonly given: readonly Field[];
  readonly childLists: readonly { relation: Relation; records: unknown }[];
  readonly problems: Problem[];
}

/** Keys that a reply may hold beside the fields, so that a record can be sent back as it came. */
const REPLY_KEYS = ["_id", "_warnings"];

export const REQUIRED: Refusal = new Refusal("required", msg`is required`);

export function isBlank(field: Field, value: unknown): boolean {
  if (value === null || value === undefined) return true;
  if (typeof value === "string") return value.trim() === "";
  return Array.isArray(value) && value.length === 0 && field.type !== "json";
}

function parseValue(field: Field, value: unknown): Json | Refusal {
  if (field.required && isBlank(field, value)) return REQUIRED;
  if (value === null) return null;
  if (!field.secret) return field.parse(value);
  if (value instanceof Sealed) return value.hash;
  // What was not sealed is not valid, and is never stored as it is.
  const parsed = field.parse(value);
  return parsed instanceof Refusal ? parsed : new Refusal("type", msg`must not be blank`);
}

function unknownField(session: Session, object: ObjectModel, key: string): Problem {
  const known = [...object.fields.values()].filter(
    (field) => field.origin === "input" && session.access.canEdit(object, field),
  );
  const hint = didYouMean(
    key,
    known.map(({ name }) => name),
  );
  return {
    rule: "unknown_field",
    field: key,
    message: msg`${quote(object.name)} has no field ${quote(key)}. ${hint}`,
  };
}

export function readInput(session: Session, object: ObjectModel, data: unknown): Input {
  if (!isPlainObject(data)) throw wrongParameter("data", msg`an object`, data);
  const values: Values = {};
  const given: Field[] = [];
  const childLists: Input["childLists"][number][] = [];
  const problems: Problem[] = [];

  for (const key of Object.keys(data)) {
    const value = data[key];
    const field = object.fields.get(key);
    if (!field) {
      const relation = object.relations.get(key);
      if (relation && session.reaches(relation.target)) {
        if (value !== undefined) childLists.push({ relation, records: value });
      } else if (!REPLY_KEYS.includes(key)) {
        problems.push(unknownField(session, object, key));
      }
    } else if (field.origin === "input" && value !== undefined) {
      given.push(field);
      const parsed = parseValue(field, value);
      if (parsed instanceof Refusal) problems.push(problemWith(field, parsed));
      else values[key] = parsed;
    }
  }
  return { values, given, childLists, problems };
}

/** A field that the caller may not edit can only be sent with the value that they can see it has. */
export function requireEditable(
  session: Session,
  object: ObjectModel,
  input: Input,
  current: (field: Field) => Json,
): void {
  const { access } = session;
  for (const field of input.given) {
    if (access.canEdit(object, field)) continue;
    if (
      access.canRead(object, field) &&
      isDeepStrictEqual(own(input.values, field.name), current(field))
    )
      continue;
    throw new ForbiddenError({
      message: field.readonly
        ? msg`${quote(field.name)} is read-only: only trusted code writes it. Leave it out.`
        : msg`You may not change ${quote(field.name)}. Leave it out.`,
      details: { field: field.name, required_permission: `${object.name}:update` },
    });
  }
}
