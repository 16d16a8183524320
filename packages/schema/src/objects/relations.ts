import type { Report } from "../diagnostics.ts";
import { attempt } from "../mistake.ts";
import type { Relation } from "../model.ts";
import type { DeclaredField } from "./field.ts";
import type { Linker } from "./linker.ts";
import type { Compiling, DeclaredObject } from "./object.ts";
import { checkReach } from "./scope.ts";

function link(
  source: DeclaredObject["object"],
  declared: DeclaredField,
  target: DeclaredObject["object"],
  { report, linker }: Pick<Compiling, "report" | "linker">,
): void {
  const id = linker.field(target, "id");
  const { field, placeOf } = declared;
  const wantsWrite =
    field.lookup?.onDelete === "cascade" ||
    (field.lookup?.onDelete === "set_null" && declared.has("on_delete"));
  if (source.datasource !== target.datasource && wantsWrite) {
    report.error(
      placeOf("on_delete"),
      `a delete cannot reach from the datasource \`${target.datasource}\` into \`${source.datasource}\`; use a lookup with \`on_delete: restrict\``,
    );
  }

  if (source.scope === "project" && target.scope !== "project" && wantsWrite && !target.builtIn) {
    report.error(
      placeOf("on_delete"),
      `all projects share \`${target.name}\`, so a delete there cannot change their records; use a lookup with \`on_delete: restrict\``,
    );
  }
  if (source.builtIn && field.lookup?.onDelete === "cascade")
    report.error(
      placeOf("on_delete"),
      "a cascade cannot delete a built-in record; use a lookup with `on_delete: set_null` or `restrict`",
    );
  attempt(report, placeOf("reference_to"), () => checkReach(source, target));

  const { name } = field;
  const many = field.storage.kind === "list";
  source.relations.set(name, { name, kind: "lookup", target, from: field, to: id, many });
  target.childLists.push({
    name: `${source.name}_via_${name}`,
    kind: "children",
    target: source,
    from: id,
    to: field,
    many: true,
  });
}

function nameChildLists({ names, object: { relations, childLists } }: DeclaredObject): void {
  const offer = (name: string, relation: Relation): void => {
    if (!names.includes(name) && !relations.has(name)) relations.set(name, { ...relation, name });
  };
  for (const relation of childLists) {
    const { shortName } = relation.target;
    offer(shortName ? `${shortName}_via_${relation.to.name}` : relation.name, relation);
  }
  for (const relation of childLists) offer(relation.name, relation);
  for (const relation of childLists) {
    const isOnlyOne = childLists.every(
      (other) => other === relation || other.target !== relation.target,
    );
    if (isOnlyOne) offer(relation.target.shortName ?? relation.target.name, relation);
  }
}

/** Joins each lookup to its target, and gives the target its child lists. */
export function linkObjects(linker: Linker, report: Report): void {
  for (const { object, fields } of linker.objects.values()) {
    for (const declared of fields.values()) {
      const name = declared.field.lookup?.target;
      if (name === undefined) continue;
      const target = linker.find(name)?.object;
      if (target) link(object, declared, target, { report, linker });
      else attempt(report, declared.placeOf("reference_to"), () => linker.object(name));
    }
  }
  for (const declared of linker.objects.values()) nameChildLists(declared);
}
