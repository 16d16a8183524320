import type { Block } from "../shapes/block.ts";
import type { Node, Place } from "../source/node.ts";
import type { Action, Grant, Where } from "./permissions.ts";
import { rolesOn } from "./roles.ts";
import { compileRuleCondition, negate } from "./rule-condition.ts";
import type { Allowed, PermissionSource } from "./sources.ts";
import { type Granting, joinWheres } from "./where.ts";

/* Turns `object_permissions` and the rules under it into plain grants. */

type RecordAction = keyof Allowed;

interface Rule {
  readonly where: Where;
  readonly allowed: Partial<Allowed>;
  readonly priority: number;
  readonly place: Place;
}

/** A way to a record that counts where no record rule has refused. */
interface Opening {
  readonly roles?: readonly string[];
  readonly where?: Where;
  /** Every action, unless given. */
  readonly allowed?: Partial<Allowed>;
  readonly place: Place;
}

function conditionOf(given: Block<{ condition: Node }>, granting: Granting): Where | undefined {
  if (given.condition) return compileRuleCondition(given.condition, granting);
  return granting.report.error(given.placeOf(), "this rule needs a `condition`");
}

function readRecordRules(
  { record_rules: rules = [] }: PermissionSource,
  granting: Granting,
): Rule[] {
  return rules.flatMap((given) => {
    const where = conditionOf(given, granting);
    if (!given.has("permissions"))
      granting.report.error(
        given.placeOf(),
        "this rule needs `permissions`, as in `{ read: true }`",
      );
    return where
      ? {
          where,
          allowed: given.permissions ?? {},
          priority: given.priority ?? 0,
          place: given.placeOf(),
        }
      : [];
  });
}

function readSharing(
  { sharing_rules: rules = [] }: PermissionSource,
  granting: Granting,
): Opening[] {
  const { object, report } = granting;
  return rules.flatMap((given): Opening | never[] => {
    const {
      type = "criteria",
      enabled = true,
      shared_with: sharedWith,
      permissions: allowed = {},
    } = given;
    const place = given.placeOf();
    if (!enabled) return [];
    if (type !== "criteria")
      return (
        report.notApplied(
          place,
          `${type.replace("_", "-")} sharing`,
          "only `criteria` rules share records",
        ) ?? []
      );
    if (!sharedWith?.roles)
      return (
        report.error(place, "this rule needs `shared_with: { type: role, roles: [...] }`") ?? []
      );
    const where = conditionOf(given, granting);
    return where ? { roles: rolesOn(object, sharedWith.roles, report), where, allowed, place } : [];
  });
}

function readRowSecurity(
  source: PermissionSource,
  granting: Granting,
): { openings: Opening[]; bypasses: Opening[] } {
  const { object, report } = granting;
  const security = source.row_level_security;
  // Rules that open some records imply that the others are closed, unless the file says otherwise.
  const isOpen = security
    ? security.enabled === false
    : !source.record_rules?.length && !source.sharing_rules?.length;
  if (isOpen) return { openings: [{ place: source.placeOf("object_permissions") }], bypasses: [] };

  const [openings, bypasses]: [Opening[], Opening[]] = [[], []];
  const byDefault = security?.default_rule && compileRuleCondition(security.default_rule, granting);
  if (byDefault) openings.push({ where: byDefault, place: security.placeOf("default_rule") });
  for (const given of security?.exceptions ?? []) {
    const place = given.placeOf();
    if (!given.has("role") || Boolean(given.bypass) === given.has("condition")) {
      report.error(
        place,
        "an exception needs a `role`, and either `bypass: true` or a `condition`",
      );
      continue;
    }
    const roles = rolesOn(object, given.role ?? [], report);
    const where = given.condition && compileRuleCondition(given.condition, granting);
    if (given.bypass) bypasses.push({ roles, place });
    else if (where) openings.push({ roles, where, place });
  }
  return { openings, bypasses };
}

/** Where the condition holds and none of the rules does. */
function unless(where: Where | undefined, rules: readonly Rule[]): Where | undefined {
  const parts = [...(where ? [where] : []), ...rules.map((rule) => negate(rule.where))];
  return parts.length > 0 ? joinWheres("and", parts) : undefined;
}

export function compilePolicy(
  source: PermissionSource,
  granting: Granting,
): Record<Action, Grant[]> {
  const { object, report } = granting;
  const given = source.object_permissions;
  const place = source.placeOf("object_permissions");
  const rolesFor = (key: Action | "view_all" | "modify_all"): string[] =>
    rolesOn(object, given?.[key] ?? [], report);
  const rules = readRecordRules(source, granting);
  const { openings, bypasses } = readRowSecurity(source, granting);
  const shared = readSharing(source, granting);

  function grantsFor(action: RecordAction): Grant[] {
    const all = action === "read" ? "view_all" : "modify_all";
    const refusing = rules.filter(({ allowed }) => !allowed[action]);
    const ways: Opening[] = [
      { roles: rolesFor(all), place: given?.placeOf(all) ?? place },
      ...bypasses,
      // Of two rules with one priority, the one that refuses decides.
      ...rules
        .filter(({ allowed }) => allowed[action])
        .map((rule) => ({
          place: rule.place,
          where: unless(
            rule.where,
            refusing.filter(({ priority }) => priority >= rule.priority),
          ),
        })),
      ...[...openings, ...shared]
        .filter(({ allowed }) => !allowed || allowed[action])
        .map((opening) => ({ ...opening, where: unless(opening.where, refusing) })),
    ];
    return ways.map(({ roles, where, place }) => ({
      needs: roles ? [rolesFor(action), roles] : [rolesFor(action)],
      where,
      judgesResult: false,
      place,
    }));
  }

  const possible = (grants: Grant[]): Grant[] =>
    grants.filter(({ needs }) => needs.every((roles) => roles.length > 0));
  return {
    create: possible([
      {
        needs: [rolesFor("create")],
        judgesResult: false,
        place: given?.placeOf("create") ?? place,
      },
    ]),
    read: possible(grantsFor("read")),
    update: possible(grantsFor("update")),
    delete: possible(grantsFor("delete")),
  };
}
