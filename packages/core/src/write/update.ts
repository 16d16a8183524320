import type { ObjectModel } from "@plinth/schema";
import { msg, quote, type Row } from "@plinth/types";
import { derive } from "../compute/derive.ts";
import { checkRules, readsNoneOf } from "../rules/check-rules.ts";
import type { Session } from "../session.ts";
import { type Input, readInput, requireEditable } from "./input.ts";
import { refuseIfAny } from "./problems.ts";
import { type ExpectedVersions, lockRecord, requireGranted } from "./record.ts";
import { stampUpdate, store } from "./store.ts";
import { checkLookups } from "./validate.ts";
import type { Write, Written } from "./write.ts";

export function readChanges(session: Session, object: ObjectModel, data: unknown): Input {
  const input = readInput(session, object, data);
  for (const { relation } of input.childLists) {
    const message = msg`${quote(relation.name)} is a child list, which only a create takes. Write to ${quote(relation.target.name)} instead.`;
    input.problems.push({ rule: "unknown_field", field: relation.name, message });
  }
  return input;
}

/** Changes a record that the transaction has locked. */
export async function changeRecord(
  write: Write,
  object: ObjectModel,
  before: Row,
  input: Input,
): Promise<Written> {
  const { session } = write;
  const { id } = before;
  requireEditable(session, object, input, (field) => before[field.name] ?? null);
  const after = { ...before, ...input.values, ...stampUpdate(session, before, write.now) };
  const change = { object, before, after };

  const problems = [
    ...input.problems,
    ...derive(object, after),
    ...(await checkLookups(session, object, after, before)),
  ];
  if (object.rules.length > 0)
    problems.push(...(await checkRules(write, change, readsNoneOf(problems))));
  refuseIfAny(problems);

  await store(write, "update", id, change);
  await requireGranted(session, object, id, "update");
  return { object, id };
}

/** Gives nothing if there is no such record. */
export async function updateRecord(
  write: Write,
  object: ObjectModel,
  id: string,
  input: Input,
  expected?: ExpectedVersions,
): Promise<Written | undefined> {
  const before = await lockRecord(write.session, object, id, "update", expected);
  return before && changeRecord(write, object, before, input);
}
