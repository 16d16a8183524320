import type { NoOverlap, ObjectModel, Rule } from "@plinth/schema";
import {
  allOf,
  type Condition,
  cell,
  compare,
  idIs,
  msg,
  not,
  quote,
  type Row,
  type Scalar,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { exists } from "./exists.ts";
import type { Failure } from "./failure.ts";
import { takeTurns } from "./take-turns.ts";

export async function checkOverlap(
  session: Session,
  object: ObjectModel,
  rule: Rule,
  { column, from, until }: NoOverlap,
  row: Row,
): Promise<Failure | undefined> {
  const [key, start, end] = [column, from.name, until.name].map(
    (name) => cell(row, name) as Scalar | null,
  );
  if (!key || start === null || start === undefined) return undefined;
  const isOpen = end === null || end === undefined;
  if (!isOpen && compare(end, start) < 0)
    return { message: msg`${until.label} must not be before ${from.label}.`, isOwn: true };

  if (rule.severity === "error") await takeTurns(session, object, [column, key]);
  const rivals = allOf([
    { op: "=", column, value: key },
    isOpen ? not({ op: "unset", column: from.name }) : { op: "<", column: from.name, value: end },
    not(idIs(row.id)),
  ]);
  // One at a time, each is a single stretch of the index.
  const endsLater: Condition[] = [
    { op: ">", column: until.name, value: start },
    { op: "unset", column: until.name },
  ];
  for (const ending of endsLater) {
    if (await exists(session, object, allOf([rivals, ending])))
      return {
        message: msg`The range from ${from.label} to ${until.label} overlaps that of another record, which the rule ${quote(rule.name)} forbids.`,
      };
  }
  return undefined;
}
