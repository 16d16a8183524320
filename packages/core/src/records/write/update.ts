import type { ObjectModel } from "@plinth/schema";
import { cell, ForbiddenError, msg, quote, type Row } from "@plinth/types";
import { fieldsShown } from "../../kernel/access/on-record.ts";
import { isGrantedAsStored, storeIfGranted } from "../../kernel/access/own-grant.ts";
import type { Right } from "../../kernel/access/rights.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import { refuseIfAny } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { attachFiles } from "../attachments/attach.ts";
import { derive } from "../compute/derive.ts";
import { checkRules, readsNoneOf } from "../rules/check-rules.ts";
import { checkCycles } from "../rules/cycles.ts";
import { RecordHooks } from "./hooked.ts";
import { applyOperators, barredFields, type Input, readInput, requireUnchanged } from "./input.ts";
import { type ExpectedVersions, lockRecord } from "./lock.ts";
import { resolveKeys } from "./lookup-by.ts";
import { saveChange, stampUpdate } from "./save.ts";
import { checkLookups } from "./validate.ts";
import type { Write, Written } from "./write.ts";

export function readChanges(session: Session, object: ObjectModel, data: unknown): Input {
  const input = readInput(session, object, data, "update");
  for (const { relation } of input.childLists) {
    const message = msg`${quote(relation.name)} is a child list, which only a create takes. Write to ${quote(relation.target.name)} instead.`;
    input.problems.push({ rule: "unknown_field", field: relation.name, message });
  }
  return input;
}

/** The changes that a caller sent, once the write has begun. */
export async function readSentChanges(
  write: Write,
  object: ObjectModel,
  data: unknown,
): Promise<Input> {
  return readChanges(write.session, object, await resolveKeys(write, object, data));
}

/** Whether a change is accepted tells of the value that it starts from, so the caller must see that value. */
async function applyToLocked(
  session: Session,
  object: ObjectModel,
  locked: Row,
  input: Input,
): Promise<Input> {
  const shown = await fieldsShown(session, object, locked);
  const hidden = [...(input.operators?.keys() ?? [])].find((field) => !shown.includes(field));
  if (!hidden) return applyOperators(input, locked);
  throw new ForbiddenError({
    message: msg`You may not read ${quote(hidden.name)} of this record, so $inc, $add and $remove cannot start from it. Send a whole value.`,
    details: { field: hidden.name, required_permission: `${object.permissions.resources[0]}:read` },
  });
}

/** Changes a record that the transaction has locked, under the rights that hold on it. */
export async function changeRecord(
  write: Write,
  object: ObjectModel,
  locked: Row,
  sent: Input,
  rights: readonly Right[] = write.session.access.rights(object, "update"),
): Promise<Written> {
  const { session } = write;
  const { id } = locked;
  const given = sent.operators ? await applyToLocked(session, object, locked, sent) : sent;
  const barred = barredFields(given, rights);
  const shown = barred.length > 0 ? await fieldsShown(session, object, locked) : [];
  requireUnchanged(session, object, given, barred, (field) =>
    shown.includes(field) ? cell(locked, field.name) : undefined,
  );

  const hooks = RecordHooks.around(write, object, "update", id, locked);
  const amended = hooks && (await hooks.before(given.data));
  const before = write.hasOtherWrites ? await readRow(session, object, id) : locked;
  if (!before)
    throw new LogicError(
      msg`A hook has deleted the record of ${quote(object.name)} that was being changed.`,
    );
  const input = amended
    ? applyOperators(readChanges(session, object, amended.data), before)
    : given;
  const after = { ...before, ...input.values, ...stampUpdate(session, before, write.now) };
  const change = { object, before, after };

  const problems = [
    ...input.problems,
    ...(object.files.length > 0 ? await attachFiles(write, object, after, before) : []),
    ...derive(object, after, before),
    ...(await checkLookups(session, object, after, {
      named: write.named,
      previous: before,
      vouched: amended?.vouched,
    })),
  ];
  if (object.acyclic.length > 0)
    problems.push(...(await checkCycles(session, object, after, { previous: before, problems })));
  if (object.rules.length > 0)
    problems.push(...(await checkRules(write, change, readsNoneOf(problems))));
  refuseIfAny(problems);

  async function save(): Promise<Row> {
    await saveChange(write, "update", change);
    return write.latest(object, id) ?? after;
  }
  if (await isGrantedAsStored(session, object, [before, after], rights)) await save();
  else await storeIfGranted(session, object, { action: "update", row: after, rights }, save);
  if (hooks) await hooks.after(write.latest(object, id) ?? after);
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
  const locked = await lockRecord(write.session, object, id, "update", expected);
  return locked && changeRecord(write, object, locked.row, input, locked.rights);
}
