import type { ObjectModel } from "@plinth/schema";
import {
  allOf,
  anyOf,
  type Condition,
  cell,
  type Json,
  type Link,
  not,
  type Row,
  type Scalar,
} from "@plinth/types";

/*
 * An id is free again once its record is deleted. So the ids in a row from the past, such as one in the
 * trash, may now belong to a stranger's records, and must not lead to those.
 */

/** What tells a record from an earlier or later one with its id. No write changes it. */
export type Identity = { id: string; created_at: Json; created_by: Json };

export const IDENTITY_COLUMNS: readonly string[] = ["id", "created_at", "created_by"];

/** When a row was put aside and, if that was noted, which records its lookups meant then. */
export interface Past {
  readonly at: string;
  readonly targets?: readonly Identity[] | null;
}

const PAST = Symbol("past");

export function identityOf(row: Row): Identity {
  return { id: row.id, created_at: cell(row, "created_at"), created_by: cell(row, "created_by") };
}

/** A copy of the row, on which grants are judged as on one from the past. */
export function fromPast(row: Row, past: Past): Row {
  return { ...row, [PAST]: past };
}

export function pastOf(row: Row): Past | undefined {
  return (row as { [PAST]?: Past })[PAST];
}

function isAmong(column: "created_at" | "created_by", identities: readonly Identity[]): Condition {
  const values = new Set(identities.map((identity) => identity[column]));
  const unset: Condition[] = values.delete(null) ? [{ op: "unset", column }] : [];
  return anyOf([{ op: "in", column, value: [...values] as Scalar[] }, ...unset]);
}

function hasIdentity(identities: readonly Identity[]): Condition {
  return allOf([isAmong("created_at", identities), isAmong("created_by", identities)]);
}

/** Holds on those of the records with these ids that the row meant. Where none were noted, those that existed by then. */
export function wasMeant({ at, targets }: Past, ids: readonly string[]): Condition {
  const wanted = new Set(ids);
  const noted = (targets ?? []).filter(({ id }) => wanted.has(id));
  const areAllNoted = new Set(noted.map(({ id }) => id)).size === wanted.size;
  return areAllNoted ? hasIdentity(noted) : not({ op: ">", column: "created_at", value: at });
}

/** Holds on a record that is not this one, whatever its id. */
export function isOtherThan(row: Row): Condition {
  return not(hasIdentity([identityOf(row)]));
}

/** Holds on the children with the row's id, unless they are those of its successor. */
export function isOwnChild(object: ObjectModel, row: Row, { to }: Link): Condition {
  const successor = allOf([{ op: "=", column: "id", value: row.id }, isOtherThan(row)]);
  const link = { from: to, table: object.table.name, to: "id", where: successor };
  return not({ op: "some", link });
}
