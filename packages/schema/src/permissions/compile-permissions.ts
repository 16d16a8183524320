import { isBuiltInField, isShipped } from "../built-ins/built-ins.ts";
import type { ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import type { Compiling, DeclaredObject } from "../objects/object.ts";
import { child, type Node } from "../source/node.ts";
import { didYouMean, nearest } from "../suggest.ts";
import { inheritAudiences, readAudiences } from "./audiences.ts";
import { ALLOW_KEYS, compileGrants } from "./grants.ts";
import {
  ACTIONS,
  type Action,
  byAction,
  type Grant,
  NO_PERMISSIONS,
  type Permissions,
} from "./permissions.ts";
import { compilePolicy } from "./policy.ts";
import { rolesOn } from "./roles.ts";
import { compileRuleCondition } from "./rule-condition.ts";
import { type PermissionSource, readPermissionSource } from "./sources.ts";
import { aboutSameRecords, type Granting, joinWheres } from "./where.ts";

const UNDER_CEILING = ["record_rules", "sharing_rules", "row_level_security"];
const NOT_ON_BUILT_INS = [
  ALLOW_KEYS.create,
  ALLOW_KEYS.update,
  ALLOW_KEYS.delete,
  "object_permissions",
  ...UNDER_CEILING,
];

function checkSources(sources: readonly PermissionSource[], { object, report }: Granting): void {
  const [policy, second] = sources.filter((source) => source.has("object_permissions"));
  if (second)
    report.error(
      second.placeOf("object_permissions"),
      `${policy?.placeOf().file} gives \`object_permissions\` too; keep one`,
    );

  for (const source of sources) {
    const refuse = (keys: readonly string[], reason: string): void => {
      for (const key of keys.filter(source.has))
        report.error(source.placeOf(key), `\`${key}\` ${reason}`);
    };
    if (object.builtIn) {
      if (!isShipped(source.placeOf()))
        refuse(
          NOT_ON_BUILT_INS,
          "cannot be given for a built-in object, which takes only more `allowRead` grants",
        );
      continue;
    }
    if (source !== policy)
      refuse(
        UNDER_CEILING,
        "works under `object_permissions`; add that beside it, or use grants with `where`",
      );
    if (policy)
      refuse(
        Object.values(ALLOW_KEYS),
        `would grant more than \`object_permissions\` in ${policy.placeOf().file} allows; keep one of the two`,
      );
  }
}

/** The last step for every grant, since a rule's condition may have been joined to others or negated. */
function finish(grants: readonly Grant[], granting: Granting): Grant[] {
  return grants.map((grant) => ({
    ...grant,
    where: grant.where && aboutSameRecords(grant.where, grant.place, granting),
  }));
}

function compileObjectGrants(
  sources: readonly PermissionSource[],
  granting: Granting,
): Permissions["grants"] {
  const policy = sources.find((source) => source.has("object_permissions"));
  const compiled = policy && compilePolicy(policy, granting);
  const listed = (action: Action): Grant[] =>
    sources.flatMap((source) =>
      compileGrants(source[ALLOW_KEYS[action]], ALLOW_KEYS[action], granting),
    );
  return byAction((action) => finish(compiled?.[action] ?? listed(action), granting));
}

function compileActionGrants(
  { settings }: DeclaredObject,
  sources: readonly PermissionSource[],
  granting: Granting,
): Permissions["actions"] {
  const { object, report } = granting;
  const names = [...object.actions.keys()];
  const grants = new Map<string, Grant[]>();
  for (const name of names) {
    const allow = child(child(settings.actions, name), "allow");
    if (allow) grants.set(name, compileGrants(allow, "allow", granting));
  }
  for (const [name, { value, place }] of sources.flatMap((source) => [
    ...(source.action_permissions ?? []),
  ])) {
    if (!names.includes(name))
      report.error(
        place,
        `\`${object.name}\` has no action \`${name}\`. ${didYouMean(name, names)}`,
      );
    if (grants.has(name)) report.error(place, `who may run \`${name}\` is said twice; keep one`);
    const conditions = (value.conditions ?? []).flatMap(
      (node) => compileRuleCondition(node, granting) ?? [],
    );
    const where = conditions.length > 0 ? joinWheres("and", conditions) : undefined;
    grants.set(name, [
      { needs: [rolesOn(object, value.execute ?? [], report)], where, judgesResult: false, place },
    ]);
  }
  return new Map([...grants].map(([name, each]) => [name, finish(each, granting)]));
}

/** Permission strings are in lower case, so that spelling stands for the object too if it is free. */
function resourcesOf({ name, shortName }: ObjectModel, { objects, shortNames }: Linker): string[] {
  const lower = name.toLowerCase();
  const isFree =
    !shortNames.has(lower) &&
    [...objects.keys()].every((other) => other === name || other.toLowerCase() !== lower);
  return [...new Set([shortName, isFree ? lower : name])].filter((each) => each !== undefined);
}

function keyFinder(
  declared: DeclaredObject,
  sources: readonly PermissionSource[],
): Permissions["keyFor"] {
  const policy = sources.find((source) => source.has("object_permissions"));
  const { file } = (policy ?? sources[0] ?? declared).placeOf();
  const prefix = file === declared.placeOf().file ? "permission_set." : "";
  return (action) => ({
    key: prefix + (policy ? `object_permissions.${action}` : ALLOW_KEYS[action]),
    file,
  });
}

const MEANT_ACTIONS = new Map([
  ["edit", "update"],
  ["write", "update"],
  ["view", "read"],
  ["list", "read"],
  ["remove", "delete"],
]);

/** Any string is a permission, so one that just misses an object's is only warned of. */
function checkMapped({ linker, report, config }: Compiling): void {
  const resources = [...linker.objects.values()].flatMap(
    ({ object }) => object.permissions.resources,
  );
  for (const { value, place } of config.mappedPermissions) {
    const [resource = "", action = ""] = value.split(":");
    const [object, verb] = [
      nearest(resource, resources, 1),
      MEANT_ACTIONS.get(action) ?? nearest(action, ACTIONS, 1),
    ];
    if (object && verb && value !== `${object}:${verb}`)
      report.warn(place, `\`${value}\` opens no object; did you mean \`${object}:${verb}\`?`);
  }
}

/** Gives every object its permissions. `apart` gives those that do not stand in its own definition. */
export function compilePermissions(
  apart: (object: string) => readonly Node[],
  compiling: Compiling,
): void {
  const { linker, report } = compiling;
  const all = [...linker.objects.values()].map((declared) => {
    const { object, settings } = declared;
    const granting = { object, linker, report };
    const nodes = [settings.permission_set ?? [], apart(object.name)].flat();
    const sources = nodes.flatMap((node) => readPermissionSource(node, report) ?? []);
    checkSources(sources, granting);
    const audiences = readAudiences(declared, sources, granting);
    object.permissions = {
      ...NO_PERMISSIONS,
      ...audiences,
      resources: resourcesOf(object, linker),
      reserved: new Set(
        [...object.fields.values()].filter(
          (field) => field.readonly && isBuiltInField(object.name, field.name),
        ),
      ),
      keyFor: keyFinder(declared, sources),
    };
    return { declared, sources, granting, audiences };
  });
  inheritAudiences(
    linker.computed,
    new Map(all.map(({ declared, audiences }) => [declared.object, audiences.visibleTo])),
  );

  checkMapped(compiling);

  // Only now is it known which fields users edit themselves.
  for (const { declared, sources, granting } of all) {
    declared.object.permissions = {
      ...declared.object.permissions,
      grants: compileObjectGrants(sources, granting),
      actions: compileActionGrants(declared, sources, granting),
    };
  }
}
