import type { Report } from "../diagnostics.ts";
import type { Field, ObjectModel, Relation } from "../model.ts";
import { didYouMean } from "../suggest.ts";
import type { DeclaredField } from "./field.ts";
import type { DeclaredObject } from "./object.ts";

const ACCOUNTS = ["users", "system_users"];

function idOf(object: ObjectModel): Field {
  return object.fields.get("id") as Field;
}

function link(
  source: DeclaredObject["object"],
  declared: DeclaredField,
  target: DeclaredObject["object"],
  report: Report,
): void {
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

  const { name } = field;
  const many = field.storage.kind === "list";
  source.relations.set(name, { name, kind: "lookup", target, from: field, to: idOf(target), many });
  target.childLists.push({
    name: `${source.name}_via_${name}`,
    kind: "children",
    target: source,
    from: idOf(target),
    to: field,
    many: true,
  });
}

function nameChildLists({ fields, relations, childLists }: DeclaredObject["object"]): void {
  const offer = (name: string, relation: Relation): void => {
    if (!fields.has(name) && !relations.has(name)) relations.set(name, { ...relation, name });
  };
  for (const relation of childLists) offer(relation.name, relation);
  for (const relation of childLists) {
    const isOnlyOne = childLists.every(
      (other) => other === relation || other.target !== relation.target,
    );
    if (isOnlyOne) offer(relation.target.name, relation);
  }
}

/** Joins each lookup to its target. `broken` names objects whose files had errors of their own. */
export function linkObjects(
  objects: ReadonlyMap<string, DeclaredObject>,
  broken: ReadonlySet<string>,
  report: Report,
): void {
  for (const { object, fields } of objects.values()) {
    for (const declared of fields.values()) {
      const name = declared.field.lookup?.target;
      if (name === undefined || broken.has(name)) continue;
      const target = objects.get(name)?.object;
      const place = declared.placeOf("reference_to");
      if (target) link(object, declared, target, report);
      else if (ACCOUNTS.includes(name)) {
        report.notApplied(
          place,
          `the lookup to \`${name}\``,
          "this version has no accounts, so any id is accepted",
        );
      } else {
        report.error(place, `there is no object \`${name}\`. ${didYouMean(name, objects.keys())}`);
      }
    }
  }
  for (const { object } of objects.values()) nameChildLists(object);
}
