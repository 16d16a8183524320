import type { ObjectModel } from "@plinth/schema";
import { storeIfGranted } from "../../kernel/access/own-grant.ts";
import {
  InvalidRecordError,
  LostRaceError,
  nested,
  type Problem,
  refuseIfAny,
} from "../../kernel/problems.ts";
import { attachFiles } from "../attachments/attach.ts";
import { countedFields } from "../compute/counted.ts";
import { derive } from "../compute/derive.ts";
import { applyTally } from "../compute/rollup.ts";
import { recount, Tally } from "../compute/tally.ts";
import { checkRules, readsNoneOf } from "../rules/check-rules.ts";
import { checkCycles } from "../rules/cycles.ts";
import { type Draft, draftFrom, draftRecord, withDefaults } from "./draft.ts";
import { RecordHooks } from "./hooked.ts";
import { readInput } from "./input.ts";
import { resolveKeys } from "./lookup-by.ts";
import { assignNumbers, saveChange } from "./save.ts";
import { checkLookups } from "./validate.ts";
import type { Promised, Write, Written } from "./write.ts";

function problemsBelow({ childLists }: Draft): Problem[] {
  return childLists.flatMap(({ name, drafts }) =>
    drafts.flatMap((child, at) =>
      nested(`${name}.${at}`, [...child.problems, ...problemsBelow(child)]),
    ),
  );
}

/** Sets the autonumbers and summaries. Only a seed in a cycle can have children before it exists. */
async function count(write: Write, { object, row }: Draft): Promise<Problem[]> {
  await assignNumbers(write, object, row);
  const problems: Problem[] = [];
  for (const field of countedFields(object)) {
    if (field.computed?.kind !== "summary") continue;
    const existing =
      write.isSeed && (await recount(await write.session.transaction(object), field, row.id));
    problems.push(...applyTally(row, field, existing ? existing(row.id) : new Tally(field)));
  }
  return problems;
}

async function storeChildren(
  write: Write,
  parent: Draft,
  path: string,
): Promise<Written["childLists"]> {
  const isParent: Promised = (object, id) =>
    (object === parent.object && id === parent.row.id) || Boolean(write.isPromised?.(object, id));
  const problems: Problem[] = [];
  const lists: [string, Written[]][] = [];
  for (const { name, drafts } of parent.childLists) {
    const children: Written[] = [];
    for (const [at, child] of drafts.entries()) {
      await write.session.unit?.pace();
      try {
        children.push(
          await storeDraft(
            write,
            child,
            isParent,
            [path, name, at].filter((part) => part !== "").join("."),
          ),
        );
      } catch (error) {
        if (!(error instanceof InvalidRecordError)) throw error;
        problems.push(...nested(`${name}.${at}`, error.problems));
        // After a refused statement, the transaction takes no more.
        if (error instanceof LostRaceError) throw new LostRaceError(problems);
      }
    }
    lists.push([name, children]);
  }
  refuseIfAny(problems);
  return lists;
}

async function storeDraft(
  write: Write,
  given: Draft,
  isPromised: Promised | undefined,
  path: string,
): Promise<Written> {
  const { session } = write;
  const { object } = given;
  await session.transaction(object);
  const hooks = RecordHooks.around(write, object, "create", given.row.id);
  const amended = hooks && (await hooks.before(withDefaults(given)));
  const draft = amended
    ? draftFrom(write, object, readInput(session, object, amended.data))
    : given;
  const { row } = draft;
  const { id } = row;
  const change = { object, before: undefined, after: row };
  const hasChildren = draft.childLists.length > 0;

  const problems = [
    ...draft.problems,
    ...(object.files.length > 0 ? await attachFiles(write, object, row) : []),
    ...(countedFields(object).length > 0 ? await count(write, draft) : []),
    ...derive(object, row),
    ...(await checkLookups(session, object, row, {
      isPromised,
      named: write.named,
      vouched: amended?.vouched,
    })),
  ];
  if (object.acyclic.length > 0) {
    const isUnknown = !write.isPromised;
    problems.push(...(await checkCycles(session, object, row, { isUnknown, problems })));
  }
  if (object.rules.length > 0) {
    const isSound = readsNoneOf(problems);
    const found = await checkRules(
      write,
      change,
      (rule) => isSound(rule) && !(hasChildren && rule.readsChildren),
    );
    problems.push(...found);
  }
  if (problems.length > 0) throw new InvalidRecordError([...problems, ...problemsBelow(draft)]);

  if (hasChildren) write.checkLater(object, id, undefined, path);
  const rights = session.access.rights(object, "create");
  await storeIfGranted(session, object, { action: "create", row, rights }, async () => {
    await saveChange(write, "create", change);
    return write.latest(object, id) ?? row;
  });
  const childLists = hasChildren ? await storeChildren(write, draft, path) : undefined;
  if (hooks) await hooks.after(write.latest(object, id) ?? row);
  return { object, id, childLists };
}

/** Creates a record, whose passwords are hashed, and the children nested in it. */
export async function createRecord(
  write: Write,
  object: ObjectModel,
  data: unknown,
): Promise<Written> {
  const draft = draftRecord(write, object, await resolveKeys(write, object, data));
  return storeDraft(write, draft, write.isPromised, "");
}
