import type { Field, Guard, ObjectModel, Path, Rule, Scope, StateMachine } from "@plinth/schema";
import { cell, type Json, type Message, msg, type Row, type Text } from "@plinth/types";
import { fieldsShown, holdingOn, seesPaths } from "../../kernel/access/on-record.ts";
import { isGrantedAsStored } from "../../kernel/access/own-grant.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { derive } from "../compute/derive.ts";
import { loadScopes } from "../compute/scope.ts";
import { readId } from "../plan/parameters.ts";
import type { Failure } from "./failure.ts";

/** Trusted code with no user needs no role. */
function holdsRole(
  { caller, access }: Session,
  object: ObjectModel,
  roles: Guard["roles"],
): boolean {
  if (!roles || (caller.isSystem && !caller.user)) return true;
  const standing = access.standingOn(object);
  return standing.holdsAll || roles.some((role) => standing.hasRole(role));
}

/** Why the record in the scope may not have come to its state from this one, if it may not. */
export function checkTransition(
  session: Session,
  object: ObjectModel,
  machine: StateMachine,
  from: Json,
  scope: Scope,
): Failure | undefined {
  const { field, labels, initial, transitions } = machine;
  const labelOf = (state: Json): Text => labels.get(String(state)) ?? String(state);
  const listed = (states: Iterable<string>): Text =>
    [...states]
      .map(labelOf)
      .reduce((all, label, at) => (at === 0 ? label : msg`${all}, ${label}`), "");
  const refused = (message: Message, guards?: readonly Guard[]): Failure => ({ message, guards });
  const to = cell(scope.record, field.name);
  if (from === to) return undefined;
  if (to === null) return refused(msg`${field.label} cannot be cleared.`);
  if (from === null) {
    return !initial || initial.includes(String(to))
      ? undefined
      : refused(msg`${field.label} must start as one of: ${listed(initial)}.`);
  }

  const [source, target] = [msg`\`${labelOf(from)}\``, msg`\`${labelOf(to)}\``];
  const ways = transitions.get(String(from));
  const guards = ways?.get(String(to));
  if (!ways?.size) return refused(msg`${field.label} is ${source}, which is final.`);
  if (!guards)
    return refused(
      msg`${field.label} cannot go from ${source} to ${target}. It can go to: ${listed(ways.keys())}.`,
    );
  const barred = guards.find(({ roles }) => !holdsRole(session, object, roles));
  if (barred)
    return refused(
      msg`To take ${field.label} from ${source} to ${target}, you need one of these roles: ${barred.roles?.join(", ") ?? ""}.`,
      [barred],
    );
  const failed = guards.filter((guard) => !guard.holds(scope));
  if (failed.length === 0) return undefined;
  return refused(
    msg`The record does not meet the conditions for ${field.label} to go from ${source} to ${target}.`,
    failed,
  );
}

interface Machine {
  readonly rule: Rule;
  readonly machine: StateMachine;
}

/** The state machines that can refuse an update. */
function machinesOf({ rules }: ObjectModel): Machine[] {
  return rules.flatMap((rule) =>
    rule.check.kind === "state_machine" &&
    rule.severity === "error" &&
    rule.triggers.includes("update")
      ? { rule, machine: rule.check }
      : [],
  );
}

/**
 * The machine as far as the caller can judge it. A condition that reads what they may not is taken
 * to hold, since the states on offer would otherwise give it away.
 */
async function asSeen(
  session: Session,
  row: Row,
  shown: readonly Field[],
  { rule, machine }: Machine,
): Promise<Machine> {
  const sees = (paths: readonly Path[]): Promise<boolean> => seesPaths(session, row, shown, paths);
  const from = String(cell(row, machine.field.name));
  const ways = new Map<string, Guard[]>();
  for (const [to, guards] of machine.transitions.get(from) ?? []) {
    const seen: Guard[] = [];
    for (const guard of guards)
      seen.push((await sees(guard.reads)) ? guard : { ...guard, holds: () => true });
    ways.set(to, seen);
  }
  return {
    rule: (await sees(rule.reads.applyWhen)) ? rule : { ...rule, appliesTo: () => true },
    machine: { ...machine, transitions: new Map([[from, ways]]) },
  };
}

async function nextStates(
  session: Session,
  object: ObjectModel,
  row: Row,
  field: Field,
  shown: readonly Field[],
): Promise<string[]> {
  const machines: Machine[] = [];
  for (const each of machinesOf(object))
    if (each.machine.field === field) machines.push(await asSeen(session, row, shown, each));
  const scopeOf = await loadScopes(
    session,
    object,
    [row],
    machines.flatMap(({ rule }) => rule.paths),
  );
  const from = cell(row, field.name);
  const declared = machines.flatMap(({ machine }) => [
    ...(machine.transitions.get(String(from))?.keys() ?? []),
  ]);

  return [...new Set([...declared, ...(field.options ?? [])])].filter((to) => {
    const moved = { ...row, [field.name]: to };
    derive(object, moved, row);
    const scope = scopeOf(moved);
    const allows = ({ rule, machine }: Machine): boolean =>
      !rule.appliesTo(scope) || !checkTransition(session, object, machine, from, scope);
    return to !== from && machines.every(allows);
  });
}

/** For each state machine, the states that this caller could move the record to as it is now. */
export async function transitions(
  session: Session,
  object: ObjectModel,
  given: unknown,
): Promise<Record<string, string[]> | null> {
  session.require(object, "read");
  const row = await readRow(session, object, readId(given));
  const shown = row ? await fieldsShown(session, object, row) : [];
  if (!row || shown.length === 0) return null;

  const rights = await holdingOn(session, object, row, session.access.rights(object, "update"));
  const open: Record<string, string[]> = {};
  for (const field of new Set(machinesOf(object).map(({ machine }) => machine.field))) {
    if (!shown.includes(field)) continue;
    const states = await nextStates(session, object, row, field, shown);
    const covering = rights.filter((right) => right.covers(field));
    open[field.name] = [];
    for (const to of states) {
      const moved = { ...row, [field.name]: to };
      if (
        (await isGrantedAsStored(session, object, [row, moved], covering)) ||
        (await holdingOn(session, object, moved, covering)).length > 0
      )
        open[field.name]?.push(to);
    }
  }
  return open;
}
