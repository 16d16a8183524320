import { isBuiltInField } from "../built-ins/built-ins.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, Model, ObjectModel } from "../model.ts";
import type { DeclaredObject } from "../objects/object.ts";
import type { Place } from "../source/node.ts";
import type { Audience } from "./permissions.ts";
import { rolesOn } from "./roles.ts";
import type { PermissionSource, Roles } from "./sources.ts";
import type { Granting } from "./where.ts";

type Audiences = Map<Field, Audience[]>;

function add(audiences: Audiences, field: Field, audience: Audience): void {
  audiences.set(field, [...(audiences.get(field) ?? []), audience]);
}

function findField(
  name: string,
  place: Place,
  { object, linker, report }: Granting,
): Field | undefined {
  return attempt(report, place, () => {
    const field = linker.field(object, name);
    if (field.origin === "system")
      throw new Mistake(
        `the runtime sets \`${name}\`, and it goes wherever its record goes; remove this`,
      );
    if (isBuiltInField(object.name, field.name))
      throw new Mistake(`\`${name}\` is built in, so who reads and edits it cannot be changed`);
    return field;
  });
}

/** The limits that are stated for an object's fields: on the fields themselves, and in its permissions. */
export function readAudiences(
  { fields }: DeclaredObject,
  sources: readonly PermissionSource[],
  granting: Granting,
): { visibleTo: Audiences; editableBy: Audiences } {
  const { object, report } = granting;
  const [visibleTo, editableBy]: [Audiences, Audiences] = [new Map(), new Map()];
  function limit(audiences: Audiences, field: Field | undefined, given: Roles | undefined): void {
    if (field && given) add(audiences, field, { roles: rolesOn(object, given, report), object });
  }

  for (const declared of fields.values()) {
    limit(visibleTo, declared.field, declared.visibleTo);
    limit(editableBy, declared.field, declared.editableBy);
    if (declared.editableBy?.length && declared.field.readonly)
      report.notApplied(
        declared.placeOf("editable_by"),
        "`editable_by`",
        "no caller writes a read-only or computed field",
      );
  }
  for (const source of sources) {
    for (const [name, { value, place }] of source.field_permissions ?? []) {
      const field = findField(name, place, granting);
      limit(visibleTo, field, value.read);
      limit(editableBy, field, value.update);
    }
    for (const [name, { value, place }] of source.field_masking ?? [])
      limit(visibleTo, findField(name, place, granting), value.visible_to ?? []);
  }
  return { visibleTo, editableBy };
}

/** A formula, summary or embedding that states no limit of its own has those of all that it reads. */
export function inheritAudiences(
  computed: Model["computed"],
  byObject: ReadonlyMap<ObjectModel, Audiences>,
): void {
  for (const { object, field } of computed) {
    const audiences = byObject.get(object);
    if (!audiences || audiences.has(field) || field.computed?.kind === "autonumber") continue;
    for (const { relations, field: source } of field.computed?.reads ?? []) {
      const target = relations.at(-1)?.target;
      for (const audience of byObject.get(target ?? object)?.get(source) ?? []) {
        // Another record is never the caller's own.
        add(
          audiences,
          field,
          target
            ? { ...audience, roles: audience.roles.filter((role) => role !== "self") }
            : audience,
        );
      }
    }
  }

  for (const [{ embedding }, audiences] of byObject) {
    if (!embedding?.target || audiences.has(embedding.target)) continue;
    for (const audience of embedding.sources.flatMap((source) => audiences.get(source) ?? []))
      add(audiences, embedding.target, audience);
  }
}
