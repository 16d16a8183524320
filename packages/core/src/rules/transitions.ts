import type { Field, Guard, ObjectModel, Rule, Scope, StateMachine } from "@plinth/schema";
import { cell, type Json, type Message, msg, quote, type Row } from "@plinth/types";
import { holdsEverything } from "../access/access.ts";
import { derive } from "../compute/derive.ts";
import { loadScopes } from "../compute/scope.ts";
import { readId } from "../read/find.ts";
import type { Session } from "../session.ts";
import { isGranted } from "../write/record.ts";
import { readRow } from "../write/rows.ts";

/** A caller with no user is the operator or trusted code, for whom roles mean nothing. */
function holdsRole(
  { caller: { user, isSystem, isOperator } }: Session,
  roles: Guard["roles"],
): boolean {
  if (!roles) return true;
  if (!user) return Boolean(isSystem || isOperator);
  return holdsEverything(user) || roles.some((role) => user.roles?.includes(role));
}

/** Why the record in the scope may not have come to its state from this one, if it may not. */
export function checkTransition(
  session: Session,
  machine: StateMachine,
  from: Json,
  scope: Scope,
): Message | undefined {
  const { field, initial, transitions } = machine;
  const to = cell(scope.record, field.name);
  if (from === to) return undefined;
  if (to === null) return msg`${field.label} cannot be cleared.`;
  if (from === null) {
    return !initial || initial.includes(String(to))
      ? undefined
      : msg`${field.label} must start as one of: ${initial.join(", ")}.`;
  }

  const [source, target] = [quote(String(from)), quote(String(to))];
  const ways = transitions.get(String(from));
  const guards = ways?.get(String(to));
  if (!ways?.size) return msg`${field.label} is ${source}, which is final.`;
  if (!guards)
    return msg`${field.label} cannot go from ${source} to ${target}. It can go to: ${[...ways.keys()].join(", ")}.`;
  const barred = guards.find(({ roles }) => !holdsRole(session, roles));
  if (barred)
    return msg`To take ${field.label} from ${source} to ${target}, you need one of these roles: ${barred.roles?.join(", ") ?? ""}.`;
  if (guards.every((guard) => guard.holds(scope))) return undefined;
  return msg`The record does not meet the conditions for ${field.label} to go from ${source} to ${target}.`;
}

/** The state machines that can refuse an update. */
function machinesOf({ rules }: ObjectModel): { rule: Rule; machine: StateMachine }[] {
  return rules.flatMap((rule) =>
    rule.check.kind === "state_machine" &&
    rule.severity === "error" &&
    rule.triggers.includes("update")
      ? { rule, machine: rule.check }
      : [],
  );
}

async function nextStates(
  session: Session,
  object: ObjectModel,
  row: Row,
  field: Field,
): Promise<string[]> {
  const machines = machinesOf(object).filter(({ machine }) => machine.field === field);
  const scopeOf = await loadScopes(
    session,
    [row],
    machines.flatMap(({ rule }) => rule.paths),
  );
  const from = cell(row, field.name);
  const declared = machines.flatMap(({ machine }) => [
    ...(machine.transitions.get(String(from))?.keys() ?? []),
  ]);

  return [...new Set([...declared, ...(field.options ?? [])])].filter((to) => {
    const moved = { ...row, [field.name]: to };
    derive(object, moved);
    const scope = scopeOf(moved);
    return (
      to !== from &&
      machines.every(
        ({ rule, machine }) =>
          !rule.appliesTo(scope) || !checkTransition(session, machine, from, scope),
      )
    );
  });
}

/** For each state machine, the states that this caller could move the record to as it is now. */
export async function transitions(
  session: Session,
  object: ObjectModel,
  given: unknown,
): Promise<Record<string, string[]> | null> {
  session.require(object, "read");
  const { access } = session;
  const id = readId(given);
  const row = (await isGranted(session, object, id, "read"))
    ? await readRow(session, object, id)
    : undefined;
  if (!row) return null;

  const canUpdate =
    access.allows(object, "update") && (await isGranted(session, object, id, "update"));
  const open: Record<string, string[]> = {};
  for (const field of new Set(machinesOf(object).map(({ machine }) => machine.field))) {
    if (!access.canRead(object, field)) continue;
    open[field.name] =
      canUpdate && access.canEdit(object, field)
        ? await nextStates(session, object, row, field)
        : [];
  }
  return open;
}
