import { isDeepStrictEqual } from "node:util";
import {
  didYouMean,
  type Field,
  isOperator,
  type ObjectModel,
  type Operator,
  Refusal,
  type Relation,
  readOperator,
  wrongParameter,
} from "@plinth/schema";
import {
  cell,
  isPlainObject,
  type Json,
  lazily,
  MOST_UNKNOWN_KEYS,
  msg,
  own,
  quote,
  type Text,
  type Values,
} from "@plinth/types";
import { fieldRefusal } from "../../kernel/access/refusals.ts";
import type { Right } from "../../kernel/access/rights.ts";
import { type Problem, problemWith } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { HashedPassword } from "./passwords.ts";

/** A request's body, sorted into what can be stored and what is wrong. */
export interface Input {
  readonly data: Record<string, unknown>;
  /** The valid values of input fields, in their stored form. */
  readonly values: Values;
  /** The fields that were given, validly or not. */
  readonly given: readonly Field[];
  /** The fields whose new value follows from the old one. They have none in `values` yet. */
  readonly operators?: ReadonlyMap<Field, Operator>;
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
  if (value instanceof HashedPassword) return value.hash;
  // What was not hashed is not valid, and is never stored as it is.
  const parsed = field.parse(value);
  return parsed instanceof Refusal ? parsed : new Refusal("type", msg`must not be blank`);
}

function unknownField(session: Session, object: ObjectModel, key: string): Text {
  const known = [...object.fields.values()].filter(
    (field) => field.origin === "input" && session.access.canEdit(object, field),
  );
  const hint = didYouMean(
    key,
    known.map(({ name }) => name),
  );
  return msg`${quote(object.name)} has no field ${quote(key)}. ${hint}`;
}

export function readInput(
  session: Session,
  object: ObjectModel,
  data: unknown,
  operation: "create" | "update" = "create",
): Input {
  if (!isPlainObject(data)) throw wrongParameter("data", msg`an object`, data);
  const values: Values = {};
  const given: Field[] = [];
  const childLists: Input["childLists"][number][] = [];
  const problems: Problem[] = [];
  let operators: Map<Field, Operator> | undefined;
  let unknown = 0;

  for (const key of Object.keys(data)) {
    const value = data[key];
    const field = object.fields.get(key);
    if (!field) {
      const relation = object.relations.get(key);
      if (relation && session.reaches(relation.target)) {
        if (value !== undefined) childLists.push({ relation, records: value });
      } else if (!REPLY_KEYS.includes(key) && ++unknown <= MOST_UNKNOWN_KEYS) {
        // Of the problems of many nested records, few are ever shown.
        const message = lazily(() => unknownField(session, object, key));
        problems.push({ rule: "unknown_field", field: key, message });
      }
    } else if (field.origin === "input" && value !== undefined) {
      given.push(field);
      const parsed = isOperator(field, value)
        ? readOperator(field, value, operation)
        : parseValue(field, value);
      if (parsed instanceof Refusal) problems.push(problemWith(field, parsed));
      else if (typeof parsed === "function")
        operators = (operators ?? new Map()).set(field, parsed);
      else values[key] = parsed;
    }
  }
  return { data, values, given, operators, childLists, problems };
}

/** The input as if the caller had sent the values that its operators make of the record's. */
export function applyOperators(input: Input, record: Values): Input {
  if (!input.operators) return input;
  const [data, values, problems] = [{ ...input.data }, { ...input.values }, [...input.problems]];
  for (const [field, operator] of input.operators) {
    data[field.name] = operator(cell(record, field.name));
    const parsed = parseValue(field, data[field.name]);
    if (parsed instanceof Refusal) problems.push(problemWith(field, parsed));
    else values[field.name] = parsed;
  }
  return { ...input, data, values, problems, operators: undefined };
}

/** The given fields that none of these rights lets the caller set. */
export function barredFields({ given }: Input, rights: readonly Right[]): Field[] {
  return given.filter((field) => !rights.some((right) => right.covers(field)));
}

/** Such a field can only be sent with the value that the caller can see it has. */
export function requireUnchanged(
  { caller }: Session,
  object: ObjectModel,
  input: Input,
  barred: readonly Field[],
  visibleValue: (field: Field) => Json | undefined,
): void {
  for (const field of barred) {
    const current = visibleValue(field);
    if (current === undefined || !isDeepStrictEqual(own(input.values, field.name), current))
      throw fieldRefusal(caller, object, field);
  }
}
