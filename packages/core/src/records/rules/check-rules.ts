import { isDeepStrictEqual } from "node:util";
import type { Check, Field, Guard, Rule, Scope, Trigger } from "@plinth/schema";
import {
  allOf,
  both,
  type Condition,
  cell,
  idIs,
  msg,
  not,
  quote,
  type Row,
  textsIn,
} from "@plinth/types";
import { fieldsShown, seesPaths } from "../../kernel/access/on-record.ts";
import type { Change } from "../../kernel/change.ts";
import type { Problem } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { loadScopes } from "../compute/scope.ts";
import { childrenOf } from "../compute/tally.ts";
import type { Write } from "../write/write.ts";
import { runValidator } from "./custom.ts";
import { exists } from "./exists.ts";
import { brokenRule, duplicateOf, type Failure, problemFrom } from "./failure.ts";
import { fillMessage } from "./message.ts";
import { checkOverlap } from "./overlap.ts";
import { within } from "./timeout.ts";
import { checkTransition } from "./transitions.ts";

export function hasChanged({ before, after }: Change, column: string): boolean {
  return !isDeepStrictEqual(before && cell(before, column), after && cell(after, column));
}

async function checkDependency(
  session: Session,
  check: Check & { kind: "dependency" },
  row: Row,
): Promise<Failure | undefined> {
  const { relation, where, needsOne } = check;
  const { kind, from, target } = relation;
  const related: Condition =
    kind === "children"
      ? childrenOf(check, row.id)
      : { op: "in", column: "id", value: textsIn(row[from.name]) };
  if ((await exists(session, target, both(related, where))) === needsOne) return undefined;
  const name = quote(target.name);
  return {
    message: needsOne
      ? msg`This needs a matching record of ${name}.`
      : msg`Related records of ${name} do not allow this.`,
  };
}

async function runCheck(
  write: Write,
  rule: Rule,
  operation: Trigger,
  change: Change,
  scope: Scope,
): Promise<Failure | undefined> {
  const { session } = write;
  const { check } = rule;
  const row = scope.record as Row;
  switch (check.kind) {
    case "condition":
      return check.holds(scope) ? undefined : { message: brokenRule(rule) };
    case "state_machine": {
      const from = cell(change.before ?? {}, check.field.name);
      const failure = write.isSeed
        ? undefined
        : checkTransition(session, change.object, check, from, scope);
      // A message about the state before makes no sense for a record that had none.
      return (
        failure && { ...failure, isOwn: from === null && rule.message?.template.includes("old_") }
      );
    }
    case "unique": {
      const key = row[check.column];
      if (typeof key !== "string" || !hasChanged(change, check.column)) return undefined;
      const isTaken = await exists(
        session,
        change.object,
        allOf([{ op: "=", column: check.column, value: key }, not(idIs(row.id))]),
      );
      return isTaken && operation !== "delete" ? { message: duplicateOf(rule) } : undefined;
    }
    case "no_overlap": {
      const range = [check.column, check.from.name, check.until.name];
      const isNewRange = change.isRestored || range.some((name) => hasChanged(change, name));
      if (!isNewRange || operation === "delete") return undefined;
      return checkOverlap(session, change.object, rule, check, row);
    }
    case "dependency":
      return within(rule, checkDependency(session, check, row));
    case "custom":
      return runValidator(write, rule, operation, change, row);
  }
}

function isDue(write: Write, rule: Rule, operation: Trigger, change: Change): boolean {
  if (!rule.triggers.includes(operation) || (rule.skipsBulk && write.mayShortcut)) return false;
  return operation !== "update" || (rule.watched?.some((name) => hasChanged(change, name)) ?? true);
}

/** What the caller may learn of the record. A new one's values are their own. */
async function fieldsKnown({ viewer }: Write, { object, before }: Change): Promise<Field[]> {
  if (before) return fieldsShown(viewer, object, before);
  const { access } = viewer;
  return [...object.fields.values()].filter(
    (field) => access.canRead(object, field) && !access.shownOn(object, field),
  );
}

/** A refusal is needed whatever it rests on. A warning is not, so it must not tell of what is hidden. */
async function mayWarn(
  { viewer }: Write,
  { check, reads }: Rule,
  { object }: Change,
  row: Row,
  known: readonly Field[],
): Promise<boolean> {
  const others = check.kind === "dependency" ? check.relation.target : "keyFor" in check && object;
  if (others && !viewer.access.seesAllOf(others)) return false;
  return seesPaths(viewer, row, known, [...reads.applyWhen, ...reads.check]);
}

/** The first of the failed guards that the caller could have judged themselves. */
async function guardToName(
  { viewer }: Write,
  { guards = [] }: Failure,
  { record }: Scope,
  known: readonly Field[],
): Promise<Guard | undefined> {
  for (const guard of guards)
    if (await seesPaths(viewer, record as Row, known, guard.reads)) return guard;
  return undefined;
}

async function describe(
  write: Write,
  rule: Rule,
  failure: Failure,
  change: Change,
  scope: Scope,
): Promise<Problem[]> {
  const known = await fieldsKnown(write, change);
  if (
    rule.severity !== "error" &&
    !(await mayWarn(write, rule, change, scope.record as Row, known))
  )
    return [];
  const namesHiddenState =
    change.before && rule.check.kind === "state_machine" && !known.includes(rule.check.field);
  const guard = namesHiddenState ? undefined : await guardToName(write, failure, scope, known);
  const told =
    guard && !guard.roles ? msg`${failure.message} It needs: ${guard.text}` : failure.message;
  const written =
    rule.message && !failure.isOwn
      ? fillMessage(rule.message, rule, change, scope, (field) => known.includes(field))
      : undefined;
  const message = written ?? (namesHiddenState ? brokenRule(rule) : told);
  return [{ ...problemFrom(rule, message, failure.errorCode), guard: guard?.text }];
}

/** Runs the rules that are due, on the record as it will be, and returns the errors. The write keeps the warnings. */
export async function checkRules(
  write: Write,
  change: Change,
  isWanted: (rule: Rule) => boolean = () => true,
): Promise<Problem[]> {
  const { object, before, after } = change;
  const operation = after ? (before ? "update" : "create") : "delete";
  const rules = object.rules.filter(
    (rule) => isWanted(rule) && isDue(write, rule, operation, change),
  );
  const row = after ?? before;
  if (rules.length === 0 || !row) return [];

  const scope = (
    await loadScopes(
      write.session,
      object,
      [row],
      rules.flatMap(({ paths }) => paths),
    )
  )(row);
  const problems: Problem[] = [];
  for (const rule of rules) {
    const failure =
      rule.appliesTo(scope) && (await runCheck(write, rule, operation, change, scope));
    if (failure) problems.push(...(await describe(write, rule, failure, change, scope)));
  }
  return write.keepWarnings(object, row.id, problems);
}

/** Rules that read a field which is already refused would only repeat that, or guess. */
export function readsNoneOf(problems: readonly Problem[]): (rule: Rule) => boolean {
  const refused = new Set(problems.map(({ field }) => field));
  const isTainted = (field: Field): boolean =>
    refused.has(field.name) ||
    (field.computed?.kind === "formula" &&
      field.computed.paths.some((path) => isTainted(path.field)));
  return ({ check, paths, watched = [] }) => {
    if (check.kind === "state_machine") return !isTainted(check.field);
    if (watched.some((name) => refused.has(name))) return false;
    return !paths.some(({ relations, field }) => relations.length === 0 && isTainted(field));
  };
}
