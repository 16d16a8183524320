import { ANY_ROLE, type Config, EVERYTHING, IMPLIED_ROLES } from "@plinth/schema";
import type { Caller, User } from "@plinth/types";

/** What a caller counts as in one place: inside their project, or on what all projects share. */
export class Standing {
  /** What `$current_user` stands for here. */
  readonly user: User | undefined;
  /** The operator, or in a project its owner. */
  readonly holdsAll: boolean;
  readonly #roles: ReadonlySet<string>;
  readonly #permissions: ReadonlySet<string>;

  constructor(user: User | undefined, isOperator: boolean) {
    this.user = user;
    this.#roles = new Set(user?.roles);
    this.#permissions = new Set(user?.permissions);
    this.holdsAll = isOperator || this.#permissions.has(EVERYTHING) || this.#roles.has("owner");
  }

  /** `self` is not asked here, since it depends on the record. */
  hasRole(role: string): boolean {
    if (role === "public") return true;
    if (role === "authenticated") return this.user !== undefined;
    return role === ANY_ROLE ? this.#roles.size > 0 : role !== "self" && this.#roles.has(role);
  }

  hasPermission(permission: string): boolean {
    return this.#permissions.has(permission);
  }
}

export interface Standings {
  readonly inside: Standing;
  readonly outside: Standing;
  /** Where the user's own record is. */
  readonly home: Standing;
}

function withRoles(user: User, roles: readonly string[], config: Config): User {
  const mapped = roles.flatMap((role) => config.roles.get(role) ?? []);
  return { ...user, roles, permissions: [...new Set([...(user.permissions ?? []), ...mapped])] };
}

/**
 * A project's owner chooses its users' roles, addresses and other fields, so none of that may count
 * beyond the project.
 */
export function standingsOf(
  { user, project, isOperator = false }: Caller,
  config: Config,
): Standings {
  if (!user) {
    const standing = new Standing(undefined, isOperator);
    return { inside: standing, outside: standing, home: standing };
  }
  const held = (user.roles ?? []).filter(
    (role) => role === "owner" || !IMPLIED_ROLES.includes(role),
  );
  const given = held.filter((role) => role !== "owner");

  if (config.tenancy && typeof user.project_id === "string") {
    const { permissions = [], ...facts } = withRoles(user, held, config);
    const inside = new Standing(
      { ...facts, permissions: permissions.filter((each) => each !== EVERYTHING) },
      false,
    );
    const outside = new Standing(
      { id: user.id, project_id: user.project_id, role: user.role },
      false,
    );
    return { inside, outside, home: inside };
  }
  const outside = new Standing(withRoles(user, given, config), isOperator);
  const inside =
    project === undefined ? outside : new Standing(withRoles(user, held, config), isOperator);
  return { inside, outside, home: outside };
}
