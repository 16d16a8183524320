import { isPlainObject, type Json, msg, quote, textsIn } from "@plinth/types";
import Big from "big.js";
import type { Field } from "../model.ts";
import { Refusal } from "./field-type.ts";
import { parseNumber } from "./number.ts";

/* Atomic changes: `{$inc: 1}`, `{$add: […]}` and `{$remove: […]}`. Each stands for a new value, given the old one. */

export type Operator = (old: Json) => Json;

const NUMERIC = ["integer", "float", "decimal"];

export function operatorsOf({ storage: { kind } }: Field): string[] {
  if (NUMERIC.includes(kind)) return ["$inc"];
  return kind === "list" ? ["$add", "$remove"] : [];
}

/** In a `json` field, such an object is a value like any other. */
export function isOperator(field: Field, value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    field.type !== "json" &&
    isPlainObject(value) &&
    Object.keys(value).some((key) => key.startsWith("$"))
  );
}

function readIncrement(given: unknown): Operator | Refusal {
  const amount = parseNumber(given);
  if (amount instanceof Refusal) return new Refusal("type", msg`has an $inc that ${amount.reason}`);
  return (old) => new Big(Number(old)).plus(amount).toNumber();
}

function readMembers(
  field: Field,
  operator: string,
  given: unknown = [],
): readonly string[] | Refusal {
  const members = field.parse(given);
  if (!(members instanceof Refusal)) return textsIn(members);
  return new Refusal(members.rule, msg`under ${operator} ${members.reason}`, members.message);
}

function readListChange(field: Field, given: Record<string, unknown>): Operator | Refusal {
  const added = readMembers(field, "$add", given.$add);
  const removed = readMembers(field, "$remove", given.$remove);
  if (added instanceof Refusal) return added;
  if (removed instanceof Refusal) return removed;
  const gone = new Set(removed);
  const both = added.find((member) => gone.has(member));
  if (both !== undefined)
    return new Refusal("type", msg`cannot have ${quote(both)} both added and removed`);
  return (old) =>
    old === null && added.length === 0
      ? null
      : [...new Set([...textsIn(old), ...added])].filter((member) => !gone.has(member));
}

export function readOperator(
  field: Field,
  given: Record<string, unknown>,
  operation: "create" | "update",
): Operator | Refusal {
  if (operation === "create")
    return new Refusal(
      "type",
      msg`must be a whole value in a new record: $inc, $add and $remove are for updates`,
    );
  const known = operatorsOf(field);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined)
    return "$inc" in given ? readIncrement(given.$inc) : readListChange(field, given);
  const reason =
    known.length > 0
      ? msg`takes a new value or ${known.join(", ")}, and not ${quote(unknown)}`
      : msg`takes a new value, and not ${quote(unknown)}: $inc is for numbers, and $add and $remove are for lists`;
  return new Refusal("type", reason);
}
