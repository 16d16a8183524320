import {
  type Action,
  type Audience,
  EVERYTHING,
  type Field,
  type Grant,
  type ObjectModel,
} from "@plinth/schema";
import {
  anyOf,
  both,
  type Caller,
  type Condition,
  fullNameOf,
  idIs,
  type Link,
} from "@plinth/types";
import type { Standing, Standings } from "./standing.ts";

/** A grant that one caller holds, with their values put in. */
export interface Right {
  /** Nothing means every record. */
  readonly where: Condition | undefined;
  /** Whether `where` must still hold after an edit. */
  readonly judgesResult: boolean;
  /** Whether it lets the caller read the field or, if it is a right to write, set it. */
  covers(field: Field): boolean;
}

/** A grant that the caller holds or, in words, what gives them every record without one. */
export type Reason = Grant | string;

/** Where an `Access` gets its answers. */
export interface Rights {
  readonly standings: Standings;
  to(object: ObjectModel, action: Action): readonly Right[];
  toRun(object: ObjectModel, action: string): readonly Right[];
  /** Whether the caller is in the field's audience, whatever records they may read. */
  maySee(object: ObjectModel, field: Field): boolean;
}

function overAll(where: Condition | undefined, covers: Right["covers"]): Right {
  return { where, judgesResult: false, covers };
}

function isReadable({ secret }: Field): boolean {
  return !secret;
}

/** Accounts, keys, projects and invitations come and go only through their own operations. */
function isReserved({ builtIn }: ObjectModel, action: Action): boolean {
  return builtIn !== undefined && (action === "create" || action === "delete");
}

function inProject(project: string): Condition {
  return { op: "=", column: "project_id", value: project };
}

/** The runtime's own, for cascades and for accounts. */
export function runtimeRights(standings: Standings): Rights {
  const [read, write] = [[overAll(undefined, isReadable)], [overAll(undefined, () => true)]];
  return {
    standings,
    to: (_object, action) => (action === "read" ? read : write),
    toRun: () => write,
    maySee: (_object, field) => isReadable(field),
  };
}

/** An app's trusted code: everything, within the caller's project. */
export function systemRights(
  { project, user, isSystem }: Caller,
  standings: Standings,
  hasTenants: boolean,
): Rights {
  // Leaving out the project must not give a request's code more than naming one.
  const spansProjects =
    !hasTenants || (project === undefined && (isSystem || standings.outside.holdsAll));
  function fence({ scope, builtIn }: ObjectModel): Condition | undefined {
    if (spansProjects) return undefined;
    const owned: Condition[] = user ? [{ op: "=", column: "owner", value: user.id }] : [];
    if (builtIn === "projects")
      return anyOf([...owned, ...(project === undefined ? [] : [idIs(project)])]);
    if (builtIn === "developer_keys") return anyOf(owned);
    if (scope !== "mixed") return undefined;
    if (project === undefined) return { op: "unset", column: "project_id" };
    if (builtIn !== "users") return inProject(project);
    const owns: Link = {
      from: "id",
      table: fullNameOf("projects"),
      to: "owner",
      where: idIs(project),
    };
    return anyOf([
      inProject(project),
      { op: "some", link: owns },
      ...(user ? [idIs(user.id)] : []),
    ]);
  }
  return {
    ...runtimeRights(standings),
    to(object, action) {
      if (isReserved(object, action)) return [];
      return [
        overAll(
          fence(object),
          action === "read" ? isReadable : (field) => !object.permissions.reserved.has(field),
        ),
      ];
    },
  };
}

/** What the grants give to someone who is not trusted code. */
export class GrantedRights implements Rights {
  readonly standings: Standings;
  readonly #caller: Caller;

  constructor(caller: Caller, standings: Standings) {
    this.standings = standings;
    this.#caller = caller;
  }

  to(object: ObjectModel, action: Action): Right[] {
    return this.#bind(
      object,
      this.reasonsTo(object, action),
      (grant, isSelf) => (field) =>
        action === "read"
          ? (grant?.fields?.has(field.name) ?? true) && this.#isVisible(object, field, isSelf)
          : this.#isEditable(object, field, isSelf),
    );
  }

  toRun(object: ObjectModel, action: string): Right[] {
    return this.#bind(object, this.reasonsToRun(object, action), () => () => false);
  }

  maySee(object: ObjectModel, field: Field): boolean {
    return this.#isVisible(object, field, false);
  }

  mayEdit(object: ObjectModel, field: Field): boolean {
    return this.#isEditable(object, field, false) || this.#isEditable(object, field, true);
  }

  reasonsTo(object: ObjectModel, action: Action): Reason[] {
    const { grants, resources } = object.permissions;
    const permissions = resources.map((resource) => `${resource}:${action}`);
    if (isReserved(object, action) || !this.#reaches(object, permissions)) return [];
    return this.#reasonsAmong(object, grants[action], permissions);
  }

  /** A global action has no record for a grant's condition to hold on. */
  reasonsToRun(object: ObjectModel, action: string): Reason[] {
    const reasons = this.#reasonsForAction(object, action);
    if (!object.actions.get(action)?.isGlobal) return reasons;
    return reasons.filter(
      (reason) => typeof reason === "string" || (!reason.where && !isForSelf(reason)),
    );
  }

  #reasonsForAction(object: ObjectModel, action: string): Reason[] {
    const { actions, resources } = object.permissions;
    const grants = actions.get(action);
    if (!grants) return this.reasonsTo(object, "update");
    const scopes = resources.flatMap((resource) => [`${resource}:update`, `${resource}:${action}`]);
    return this.#reaches(object, scopes) ? this.#reasonsAmong(object, grants, []) : [];
  }

  #reasonsAmong(
    object: ObjectModel,
    grants: readonly Grant[],
    permissions: readonly string[],
  ): Reason[] {
    const standing = standingOn(this.standings, object);
    const own = standing.user ? grants.filter(isForSelf) : [];
    if (standing.holdsAll)
      return [
        standing.hasRole("owner") ? "owning the project" : `the permission ${EVERYTHING}`,
        ...own,
      ];
    const permission = permissions.find((each) => standing.hasPermission(each));
    if (permission) return [`the permission ${permission}`, ...own];
    return [
      ...grants.filter(({ needs }) =>
        needs.every((roles) => roles.some((role) => standing.hasRole(role))),
      ),
      ...own,
    ];
  }

  /** A grant that mentions a value which the user lacks gives no right at all. */
  #bind(
    object: ObjectModel,
    reasons: readonly Reason[],
    covering: (grant: Grant | undefined, isSelf: boolean) => Right["covers"],
  ): Right[] {
    const fence = this.#fence(object);
    return reasons.flatMap((reason) => {
      if (typeof reason === "string") return overAll(fence, covering(undefined, false));
      const isSelf = isForSelf(reason);
      const { user } = isSelf ? this.standings.home : standingOn(this.standings, object);
      const where = reason.where?.bind(user);
      if (reason.where && !where) return [];
      return {
        where: both(isSelf ? idIs(user?.id ?? "") : fence, where),
        judgesResult: reason.judgesResult,
        covers: covering(reason, isSelf),
      };
    });
  }

  /** What no grant gets past: a developer key's scopes, and the lack of a project. */
  #reaches({ scope, builtIn }: ObjectModel, permissions: readonly string[]): boolean {
    const { credential, project } = this.#caller;
    if (scope === "project" && project === undefined && !this.standings.outside.holdsAll)
      return false;
    if (credential?.kind !== "developer_key") return true;
    return (
      builtIn !== "developer_keys" &&
      builtIn !== "invitations" &&
      permissions.some((each) => isInScope(this.#caller, each))
    );
  }

  /** Users and invitations of all projects share a table, and a caller gets those of their own. */
  #fence({ scope }: ObjectModel): Condition | undefined {
    const { project } = this.#caller;
    if (scope !== "mixed") return undefined;
    if (project !== undefined) return inProject(project);
    return this.standings.outside.holdsAll ? undefined : { op: "unset", column: "project_id" };
  }

  #isIn(audiences: readonly Audience[] | undefined, isSelf: boolean): boolean {
    return (audiences ?? []).every(({ roles, object }) => {
      const standing =
        isSelf && object.builtIn === "users"
          ? this.standings.home
          : standingOn(this.standings, object);
      return (
        standing.holdsAll ||
        roles.some((role) => (role === "self" ? isSelf : standing.hasRole(role)))
      );
    });
  }

  #isVisible({ permissions }: ObjectModel, field: Field, isSelf: boolean): boolean {
    return isReadable(field) && this.#isIn(permissions.visibleTo.get(field), isSelf);
  }

  /** With no `editable_by`, a field is edited by those who may see it, and never by its user alone. */
  #isEditable({ permissions }: ObjectModel, field: Field, isSelf: boolean): boolean {
    const stated = permissions.editableBy.get(field);
    if (field.readonly || (isSelf && !stated?.some(({ roles }) => roles.includes("self"))))
      return false;
    return this.#isIn(stated ?? permissions.visibleTo.get(field), isSelf);
  }
}

export function standingOn({ inside, outside }: Standings, { scope }: ObjectModel): Standing {
  return scope === "global" ? outside : inside;
}

export function isInScope({ credential }: Caller, permission: string): boolean {
  const scopes = credential?.kind === "developer_key" ? credential.scopes : undefined;
  return !scopes || scopes.includes(permission) || scopes.includes(EVERYTHING);
}

export function isForSelf({ needs }: Grant): boolean {
  return needs.every((roles) => roles.includes("self"));
}
