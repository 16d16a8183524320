import {
  type Clock,
  type Inside,
  type Limits,
  type Message,
  msg,
  quote,
  type StorageKind,
} from "@plinth/types";
import type { Field } from "../model.ts";
import type { TimeZone } from "../time/zone.ts";
import { invalid } from "./errors.ts";

/** The left side of a condition. */
export interface Subject {
  /** As the caller wrote it. */
  readonly name: string;
  readonly column: string;
  readonly kind: StorageKind;
  /** For a value in the column whose type is known. */
  readonly inside?: Inside;
  /** For a value in a `json` field, whose type may differ from record to record. With no keys it is the whole. */
  readonly keys?: readonly string[];
  readonly isLocation?: boolean;
  /** Brings a value to the form in which it would be stored. */
  normalize(value: unknown): unknown;
}

/** The filter that a condition is part of. */
export interface FilterScope {
  readonly parameter: string;
  readonly limits: Limits;
  readonly timeZone: TimeZone;
  readonly clock: Clock;
  /** Counts terms against the limit. */
  spend(terms: number): void;
}

export function asItIs(value: unknown): unknown {
  return value;
}

/** A `Date` stands in JSON as its text. */
function asInJson(value: unknown): unknown {
  return value instanceof Date ? value.toJSON() : value;
}

export function subjectFor(name: string, field: Field, keys: readonly string[] = []): Subject {
  const { name: column, type, storage } = field;
  if (type === "json") return { name, column, kind: "json", keys, normalize: asInJson };
  if (keys.length > 0)
    return { name, column, kind: "float", inside: { keys, type: "number" }, normalize: asItIs };

  const holdsIds = column === "id" || field.lookup !== undefined;
  return {
    name,
    column,
    kind: storage.kind,
    isLocation: type === "location",
    normalize(value) {
      if (holdsIds && Number.isSafeInteger(value)) return String(value);
      return field.normalize && typeof value === "string" ? field.normalize(value) : value;
    },
  };
}

/** `reason` completes a sentence about the value, and may be followed by others. */
export function refuseValue(
  { name }: Pick<Subject, "name">,
  { parameter }: Pick<FilterScope, "parameter">,
  reason: Message | string,
): Error {
  const isEnded = /[.?]$/.test(String(reason));
  return invalid(
    parameter,
    isEnded
      ? msg`The value for ${quote(name)} in ${quote(parameter)} ${reason}`
      : msg`The value for ${quote(name)} in ${quote(parameter)} ${reason}.`,
  );
}
