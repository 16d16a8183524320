import {
  type Condition,
  fullNameOf,
  isPlainObject,
  type Json,
  own,
  PlinthError,
  type StorageKind,
  type User,
} from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { type FieldTerm, planFilter } from "../filters/filter.ts";
import { isEmptyFilter } from "../filters/syntax.ts";
import { checkOptions, holdsDates, trustedViewer } from "../filters/written.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import type { Place } from "../source/node.ts";
import { nearest } from "../suggest.ts";
import type { Where } from "./permissions.ts";
import { joinSameRecords } from "./same-record.ts";
import { asFilter, rememberTerm } from "./terms.ts";

const VARIABLE = /^\$current_user(?:\.(.*))?$/s;
/** Taken as text, a misspelt variable would differ from every value, and so open every record under `$ne`. */
const MEANT_AS_VARIABLE = /^(\$\{?[a-z_]|\{\{|\W*current_?user\b)/i;
const ALWAYS_THERE = ["roles", "permissions"];

/** A value of each kind, to try a filter with before there is a user. */
const SAMPLES: Readonly<Record<StorageKind, Json>> = {
  text: "a",
  integer: 1,
  float: 1,
  decimal: 1,
  boolean: true,
  date: "2000-01-01",
  time: "00:00:00",
  datetime: "2000-01-01T00:00:00.000Z",
  list: ["a"],
  json: ["a"],
};

class Unset extends Error {}

/** What compiling one object's grants works with. */
export interface Granting {
  readonly object: ObjectModel;
  readonly linker: Linker;
  readonly report: Report;
}

/** The key of `$current_user.<key>`, if that is what the value is. */
function userKeyIn(value: unknown, against: Field): string | undefined {
  if (typeof value !== "string" || !MEANT_AS_VARIABLE.test(value)) return undefined;
  const [whole, key = "id"] = VARIABLE.exec(value) ?? [];
  if (whole !== undefined && /^[^.\s]+$/.test(key)) return key === "_id" ? "id" : key;
  // A date refuses any word that is not a time.
  if (whole === undefined && holdsDates(against)) return undefined;
  throw new Mistake(
    `a grant takes fixed values, \`$current_user.<field>\`, and times such as \`$now\` against a date or datetime, and not \`${value}\``,
  );
}

function isSelfEdited(users: ObjectModel, field: Field): boolean {
  if (field.computed?.kind === "formula")
    return field.computed.reads.some((path) => isSelfEdited(users, path.field));
  return (
    users.permissions.editableBy.get(field)?.some(({ roles }) => roles.includes("self")) ?? false
  );
}

/** Checks that users have this value and cannot choose it, and gives one of its kind. */
function sampleOf(
  key: string,
  against: Field,
  operator: string,
  place: Place,
  { linker, report }: Granting,
): Json {
  if (ALWAYS_THERE.includes(key)) return SAMPLES.list;
  const users = linker.object(fullNameOf("users"));
  if (users.fields.has(key)) {
    const field = linker.storedField(users, key);
    if (isSelfEdited(users, field))
      throw new Mistake(
        `users edit \`${key}\` themselves, so they could give themselves this grant; use a field that only others set`,
      );
    if (field.storage.kind !== "json") return SAMPLES[field.storage.kind];
  } else {
    const typo = nearest(key, [...users.fields.keys(), ...ALWAYS_THERE], 1);
    if (typo) throw new Mistake(`users have no \`${key}\`; did you mean \`${typo}\`?`);
    report.warn(
      place,
      `users have no \`${key}\`, so this grant is false for everyone who signs in; add the field in a file with \`extends: users\``,
    );
  }
  const { kind } = against.storage;
  const isText = kind === "list" || against.type === "json";
  const one = SAMPLES[isText ? "text" : against.type === "location" ? "float" : kind];
  return /in$/i.test(operator) ? [one] : one;
}

/** Blank text would match every `contains`, and null every unset value, so both count as unset. */
function userValue(user: User | undefined, key: string): unknown {
  const value = own(user ?? {}, key);
  if ([value].flat().some((each) => each === undefined || each === null || each === ""))
    throw new Unset();
  return value;
}

/** Values are put in after the filter's structure is read, so a user's value can never add to it. */
function substituted(
  { field, value }: FieldTerm,
  valueFor: (key: string, isListed: boolean) => unknown,
): unknown {
  const replace = (each: unknown, isListed: boolean): unknown => {
    const key = userKeyIn(each, field);
    return key === undefined ? each : valueFor(key, isListed);
  };
  return Array.isArray(value)
    ? value.flatMap((each) => replace(each, true))
    : replace(value, false);
}

function hasVariable({ field, value }: FieldTerm): boolean {
  return [value].flat().some((each) => userKeyIn(each, field) !== undefined);
}

/** A filter over all of the project's records and `$current_user`. Gives nothing after an error. */
export function compileWhere(filter: Json, place: Place, granting: Granting): Where | undefined {
  const { object, linker, report } = granting;
  const viewer = trustedViewer(linker);
  let isPersonal = false;
  const sample = attempt(report, place, () => {
    if (isEmptyFilter(filter))
      throw new Mistake("this condition is empty; remove it to cover every record");
    return planFilter(viewer, object, filter, (term, compareWith) => {
      const { field, operator, value } = term;
      checkOptions(
        field,
        operator,
        [value].flat().filter((each) => userKeyIn(each, field) === undefined),
      );
      const operand = substituted(term, (key, isListed) =>
        sampleOf(key, field, isListed ? "=" : operator, place, granting),
      );
      isPersonal ||= hasVariable(term);
      return rememberTerm(compareWith(operand), term, hasVariable(term));
    });
  });
  if (!sample) return undefined;

  function bind(user: User | undefined): Condition | undefined {
    try {
      return planFilter(viewer, object, filter, (term, compareWith) => {
        const operand = substituted(term, (key) => userValue(user, key));
        return rememberTerm(compareWith(operand), term, hasVariable(term));
      });
    } catch (error) {
      // A value of the wrong kind, which a program can hand in, matches nothing either.
      if (error instanceof Unset || error instanceof PlinthError) return undefined;
      throw error;
    }
  }
  return { text: describeFilter(filter), sample, bind: isPersonal ? bind : () => sample };
}

function describeFilter(filter: Json): string {
  if (Array.isArray(filter))
    return filter
      .map((part) => (Array.isArray(part) ? `(${describeFilter(part)})` : describeFilter(part)))
      .join(" ");
  if (!isPlainObject(filter)) return String(filter);
  return `{${Object.entries(filter)
    .map(
      ([key, value]) =>
        `${key}: ${Array.isArray(value) ? `[${value.map(describeFilter).join(", ")}]` : describeFilter(value as Json)}`,
    )
    .join(", ")}}`;
}

/** Joins conditions. If any of them mentions an unset value, so does the whole. */
export function joinWheres(word: "and" | "or", parts: readonly Where[]): Where {
  const [only, second] = parts;
  if (only && !second) return only;
  return {
    text: parts.map(({ text }) => (/ (and|or) /.test(text) ? `(${text})` : text)).join(` ${word} `),
    sample: { op: word, terms: parts.map(({ sample }) => sample) },
    bind(user) {
      const terms = parts.flatMap((part) => part.bind(user) ?? []);
      return terms.length === parts.length ? { op: word, terms } : undefined;
    },
  };
}

export function mapWhere(
  where: Where,
  text: string,
  change: (condition: Condition) => Condition,
): Where {
  return {
    text,
    sample: change(where.sample),
    bind(user) {
      const condition = where.bind(user);
      return condition && change(condition);
    },
  };
}

/** A grant's whole condition, with what it says of the user's record in a list made to be about that one record. */
export function aboutSameRecords(where: Where, place: Place, { object, report }: Granting): Where {
  const { joined } = joinSameRecords(where.sample, object);
  if (joined.length === 0) return where;
  for (const { path, list, where: inner } of joined) {
    const spelling = describeFilter({ [path]: { $some: asFilter(inner, list.target) } });
    report.warn(
      place,
      `the conditions through \`${path}\` are taken to be about one record; say so with \`${spelling}\``,
    );
  }
  return mapWhere(where, where.text, (condition) => joinSameRecords(condition, object).condition);
}
