import type { Report } from "../diagnostics.ts";
import type { ObjectModel } from "../model.ts";
import { described } from "../shapes/described.ts";
import { type Located, located, oneOrMore, type Shape, text } from "../shapes/shape.ts";

/** Roles that a caller has by who they are, and that nobody can be given. */
export const IMPLIED_ROLES: readonly string[] = ["owner", "public", "authenticated", "self"];

/** In a grant, anyone who has been given a role. */
export const ANY_ROLE = "*";

export const EVERYTHING = "admin:all";

const ROLE = /^\p{L}[\p{L}\p{M}\p{N}_.-]{0,63}$/u;
const PERMISSION = /^[a-z0-9_-]{1,120}:[a-z0-9_-]{1,120}$/;

export function isRoleName(name: string): boolean {
  return ROLE.test(name);
}

export function isPermission(name: string): boolean {
  return PERMISSION.test(name);
}

export const role: Shape<string> = described(
  () => ({ type: "string", examples: [...IMPLIED_ROLES] }),
  (node, reading) => {
    const name = text(node, reading);
    if (name === undefined || name === ANY_ROLE || isRoleName(name)) return name;
    const mend = isPermission(name)
      ? "it is a permission string; name a role here, and map roles to permissions under `roles` in the config"
      : "start with a letter, and use up to 64 letters, digits, `_`, `.` and `-`";
    return reading.report.error(node.place, `\`${name}\` cannot be a role: ${mend}`);
  },
);

export const roles: Shape<Located<string>[]> = oneOrMore(located(role));

export const permission: Shape<string> = (node, reading) => {
  const name = text(node, reading);
  if (name === undefined || isPermission(name)) return name;
  return reading.report.error(
    node.place,
    `\`${name}\` is not a permission; write \`resource:action\` in lower case, with digits, \`-\` and \`_\``,
  );
};

/** The names, after a word on any that can never be held on this object. */
export function rolesOn(
  object: ObjectModel,
  given: readonly Located<string>[],
  report: Report,
): string[] {
  return given.map(({ value, place }) => {
    const onRecord = `for a record's own user, use a grant with \`where: { created_by: $current_user.id }\``;
    if (value === "self" && object.builtIn !== "users")
      report.error(
        place,
        `\`self\` means a user's own record in the built-in \`users\`; ${onRecord}`,
      );
    if (value === "owner" && object.scope === "global")
      report.warn(
        place,
        `\`owner\` is the developer who owns a project, and no project owns these records; ${onRecord}`,
      );
    return value;
  });
}
