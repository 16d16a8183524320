import { type Config, EVERYTHING, isPermission } from "@plinth/schema";
import { type Caller, isStorableText, SetupError, type User } from "@plinth/types";

/** Who a context calls as, for `app.createContext`. With no option it is an anonymous caller. */
export interface ContextOptions {
  /** Trusted code, which skips permissions but never validation. */
  isSystem?: boolean;
  user?: User;
  /** With tenancy, the project whose records it reaches. By default, the user's `project_id`. */
  project?: string;
  /** The language of errors and warnings, in place of the app's own. */
  locale?: string;
}

function isNameList(list: unknown): boolean {
  return (
    list === undefined || (Array.isArray(list) && list.every((item) => typeof item === "string"))
  );
}

function checkUser(user: User): void {
  if (typeof user?.id !== "string" || user.id === "")
    throw new SetupError(
      'A context\'s user needs an id that is text, as in { user: { id: "u1" } }.',
    );
  if (!isNameList(user.roles) || !isNameList(user.permissions))
    throw new SetupError(
      'A user\'s roles and permissions are lists of text, as in { roles: ["manager"] }.',
    );
  const bad = user.permissions?.find((each) => !isPermission(each));
  if (bad !== undefined)
    throw new SetupError(
      `\`${bad}\` is not a permission. Write it as resource:action, in lower case.`,
    );
}

export function callerFor(
  { isSystem, user, project: named, locale }: ContextOptions,
  { tenancy }: Config,
): Caller {
  if (user !== undefined) checkUser(user);
  if (named !== undefined && !tenancy)
    throw new SetupError("A context has a `project` only with `tenancy: true` in the config.");
  if (named !== undefined && (typeof named !== "string" || named === "" || !isStorableText(named)))
    throw new SetupError("A context's `project` is the id of a project.");
  const bound = tenancy && typeof user?.project_id === "string" ? user.project_id : undefined;
  const project = named ?? bound;
  if (project !== (bound ?? project))
    throw new SetupError(
      `The user belongs to the project ${bound}, so the context cannot be in ${named}.`,
    );

  // Roles that come with a project count only there. The copy keeps later changes from the cached rights.
  const isMember = project !== undefined && !user?.permissions?.includes(EVERYTHING);
  return {
    isSystem: isSystem === true,
    user: user && { ...user, ...(isMember && { project_id: project }) },
    project,
    locale,
  };
}
