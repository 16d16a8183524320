import {
  ACTIONS,
  type Action,
  ANY_ROLE,
  byAction,
  IMPLIED_ROLES,
  type Model,
  type ObjectModel,
} from "@plinth/schema";
import type { Caller } from "@plinth/types";
import { GrantedRights, isForSelf, type Reason } from "./rights.ts";
import { standingsOf } from "./standing.ts";

export interface Answer {
  /** Whether it covers every record. */
  readonly isTotal: boolean;
  readonly reasons: readonly Reason[];
}

export interface Explanation {
  readonly answers: Readonly<Record<Action, Answer>>;
  readonly actions: ReadonlyMap<string, Answer>;
  /** The fields that the role cannot read, and those that it can read and cannot set. */
  readonly hidden: readonly string[];
  readonly locked: readonly string[];
}

/** Someone with this one role. Under tenancy, the role is taken as given where it can count. */
function callerWith(role: string, { scope }: ObjectModel): Caller {
  const project = scope === "global" ? undefined : "a project";
  if (role === "public") return { project };
  return {
    project,
    user: { id: "someone", roles: [role], project_id: role === "owner" ? undefined : project },
  };
}

function answerFrom(reasons: readonly Reason[]): Answer {
  const total = reasons.find(
    (reason) =>
      typeof reason === "string" || (!reason.where && !reason.fields && !isForSelf(reason)),
  );
  return { isTotal: total !== undefined, reasons: total ? [total] : reasons };
}

/** What a role may do with an object, by the very code that decides it for requests. */
export function explainAccess({ config }: Model, object: ObjectModel, role: string): Explanation {
  const caller = callerWith(role, object);
  const rights = new GrantedRights(caller, standingsOf(caller, config));
  const answers = byAction((action) => answerFrom(rights.reasonsTo(object, action)));
  const fields = [...object.fields.values()].filter(
    ({ origin, secret }) => origin !== "system" && !secret,
  );
  const hidden =
    answers.read.reasons.length > 0 ? fields.filter((field) => !rights.maySee(object, field)) : [];
  const writes = answers.create.reasons.length + answers.update.reasons.length > 0;
  const locked = writes
    ? fields.filter(
        (field) =>
          field.origin === "input" && !hidden.includes(field) && !rights.mayEdit(object, field),
      )
    : [];
  return {
    answers,
    actions: new Map(
      [...object.actions.keys()].map((name) => [
        name,
        answerFrom(rights.reasonsToRun(object, name)),
      ]),
    ),
    hidden: hidden.map(({ name }) => name),
    locked: locked.map(({ name }) => name),
  };
}

/** Whether nothing in the app's files opens the object to anyone. */
export function isClosed(
  { config }: Model,
  { permissions: { grants, resources } }: ObjectModel,
): boolean {
  const mapped = [...config.roles.values()].flat();
  return ACTIONS.every(
    (action) =>
      grants[action].length === 0 &&
      !resources.some((resource) => mapped.includes(`${resource}:${action}`)),
  );
}

function namedBy({ permissions }: ObjectModel): string[] {
  const grants = [...Object.values(permissions.grants), ...permissions.actions.values()].flat();
  const audiences = [...permissions.visibleTo.values(), ...permissions.editableBy.values()].flat();
  return [
    ...grants.flatMap(({ needs }) => needs.flat()),
    ...audiences.flatMap(({ roles }) => roles),
  ];
}

/** The app's roles: those that the objects name, and those in the config. */
export function rolesIn({ config }: Model, objects: readonly ObjectModel[]): string[] {
  const all = new Set([...objects.flatMap(namedBy), ...config.roles.keys()]);
  return [...all].filter((role) => role !== ANY_ROLE && !IMPLIED_ROLES.includes(role)).sort();
}

/** The same for the whole app, with the roles that guard a transition. */
export function allRolesIn(model: Model): string[] {
  const objects = [...model.objects.values()];
  const guards = objects
    .flatMap(({ rules }) => rules)
    .flatMap(({ check }) => (check.kind === "state_machine" ? [...check.transitions.values()] : []))
    .flatMap((ways) => [...ways.values()].flat());
  return [...new Set([...rolesIn(model, objects), ...guards.flatMap(({ roles }) => roles ?? [])])];
}

/** Each kind of caller that may get another answer for this object. */
export function rolesToExplain(model: Model, object: ObjectModel): string[] {
  return [
    "public",
    "authenticated",
    ...rolesIn(model, [object]),
    ...(object.scope === "global" ? [] : ["owner"]),
  ];
}

export function summariseAnswer({ reasons, isTotal }: Answer): "all" | "some" | "none" {
  if (reasons.length === 0) return "none";
  return isTotal ? "all" : "some";
}
