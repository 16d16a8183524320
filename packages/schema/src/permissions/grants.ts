import type { JsonSchema } from "@plinth/types";
import { attempt } from "../mistake.ts";
import { block } from "../shapes/block.ts";
import { either } from "../shapes/described.ts";
import {
  anything,
  flag,
  type Located,
  located,
  oneOrMore,
  readFlag,
  text,
} from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import type { Grant } from "./permissions.ts";
import { roles, rolesOn } from "./roles.ts";
import { compileWhere, type Granting } from "./where.ts";

/* Grants as a permission set lists them: roles, or `{role, where}`. */

export const ALLOW_KEYS = {
  read: "allowRead",
  create: "allowCreate",
  update: "allowEdit",
  delete: "allowDelete",
} as const;

const grantBlock = block(
  { role: roles, where: located(anything), fields: oneOrMore(located(text)) },
  { aliases: { roles: "role" }, needsValue: ["where", "fields"] },
);

export function grantsSchema(): JsonSchema {
  const grant = either(flag, roles, grantBlock);
  return { anyOf: [grant, { type: "array", items: grant }] };
}

function readFields(
  given: readonly Located<string>[],
  { object, linker, report }: Granting,
): Set<string> {
  const names = given.flatMap(
    ({ value, place }) => attempt(report, place, () => linker.field(object, value).name) ?? [],
  );
  return new Set(["id", ...names]);
}

function compileGrant(node: Node, key: string, granting: Granting): Grant[] {
  const { object, report } = granting;
  const reading = { report, key, strict: true };
  const { place } = node;
  if (node.kind !== "map") {
    const isOn = node.kind === "scalar" ? readFlag(node.text) : undefined;
    if (isOn !== undefined)
      return isOn ? [{ needs: [["authenticated"]], judgesResult: true, place }] : [];
    return rolesOn(object, roles(node, reading) ?? [], report).map((name) => ({
      needs: [[name]],
      judgesResult: true,
      place,
    }));
  }

  const given = grantBlock(node, reading);
  if (!given?.has("role"))
    return (
      report.error(place, "a grant needs a `role`: one of yours, `authenticated` or `public`") ?? []
    );
  if (given.fields && key !== ALLOW_KEYS.read)
    report.error(
      given.placeOf("fields"),
      "`fields` narrows only a grant to read; use `editable_by` on the fields",
    );
  const where = given.where && compileWhere(given.where.value, given.where.place, granting);
  const fields = given.fields && readFields(given.fields, granting);
  return rolesOn(object, given.role ?? [], report).map((name) => ({
    needs: [[name]],
    where,
    fields,
    judgesResult: true,
    place,
  }));
}

export function compileGrants(node: Node | undefined, key: string, granting: Granting): Grant[] {
  if (!node) return [];
  return (node.kind === "list" ? node.items : [node]).flatMap((item) =>
    compileGrant(item, key, granting),
  );
}
