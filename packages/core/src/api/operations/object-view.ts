import {
  type Field,
  type ObjectModel,
  operatorsOf,
  type Relation,
  resolveRelation,
} from "@plinth/schema";
import { type JsonSchema, succeeds } from "@plinth/types";
import type { Access } from "../../kernel/access/access.ts";
import { hasHooks } from "../../kernel/code/hooks.ts";
import type { Session } from "../../kernel/session.ts";
import {
  ANY_OBJECT,
  exactly,
  listOf,
  objectOf,
  orNull,
  TEXT,
  valueSchema,
  WARNINGS,
} from "./schemas.ts";

/** An object as one caller sees it. */
export interface ObjectView {
  readonly readable: readonly Field[];
  readonly editable: readonly Field[];
  /** Those that lead to records which they may read. */
  readonly relations: readonly Relation[];
  /** The child lists that they may create a record with. */
  readonly nested: readonly Relation[];
  /** A record in a reply. `fields` may leave out any but the id, and `expand` may fill relations. */
  readonly record: JsonSchema;
  /** The bodies of writes. Values for computed and system fields are ignored. */
  readonly create: JsonSchema;
  readonly update: JsonSchema;
}

type Parts = Pick<ObjectView, "readable" | "editable" | "relations" | "nested">;

function schemasOf(fields: readonly Field[]): Record<string, JsonSchema> {
  return Object.fromEntries(fields.map((field) => [field.name, valueSchema(field)]));
}

/** What a write takes for a field, which for a lookup with `lookup_by` is more than it gives. */
function inputSchema({ relations }: ObjectModel, field: Field): JsonSchema {
  const target = relations.get(field.name)?.target;
  const keys = (field.lookup?.by ?? []).map((name) =>
    exactly({ [name]: target?.fields.get(name)?.schema ?? {} }),
  );
  if (keys.length === 0) return field.schema;
  const one = { anyOf: [TEXT, ...keys] };
  return field.storage.kind === "list" ? listOf(one) : one;
}

/** In an update, a number or a list that the caller can see also takes an atomic change. */
function changeSchema(object: ObjectModel, field: Field, isReadable: boolean): JsonSchema {
  const value = inputSchema(object, field);
  const operators = isReadable ? operatorsOf(field) : [];
  if (operators.length === 0) return value;
  const operands = operators.map((name) => [name, name === "$inc" ? { type: "number" } : value]);
  return { anyOf: [value, { ...objectOf(Object.fromEntries(operands)), minProperties: 1 }] };
}

function recordSchema({ readable, relations, nested }: Parts, mayHaveMore: boolean): JsonSchema {
  const properties = schemasOf(readable);
  for (const { name, kind, many, from } of [...relations, ...nested]) {
    const expanded = many ? listOf(ANY_OBJECT) : orNull(ANY_OBJECT);
    properties[name] = kind === "lookup" ? { anyOf: [valueSchema(from), expanded] } : expanded;
  }
  return { ...objectOf({ ...properties, ...WARNINGS }, ["id"]), additionalProperties: mayHaveMore };
}

function partsOf(session: Session, object: ObjectModel): Parts {
  const { access } = session;
  const fields = [...object.fields.values()];
  const mayRead = access.allows(object, "read");
  const readable = fields.filter(
    (field) => field.name === "id" || (mayRead && !field.secret && access.canRead(object, field)),
  );
  const relations = [...object.relations.values()].filter(({ target }) => session.reaches(target));
  const mayFollow = ({ name, from, target }: Relation): boolean =>
    mayRead &&
    readable.includes(from) &&
    access.allows(target, "read") &&
    succeeds(() => resolveRelation(session, object, name, "expand"));
  return {
    readable,
    editable: fields.filter((field) => field.origin === "input" && access.canEdit(object, field)),
    relations: relations.filter(mayFollow),
    nested: relations.filter(
      ({ kind, target }) =>
        kind === "children" && access.allows(object, "create") && access.allows(target, "create"),
    ),
  };
}

const views = new WeakMap<Access, Map<ObjectModel, ObjectView>>();

/** Kept for each set of rights, so that a protocol can tell a schema that it has met before. */
export function viewOf(session: Session, object: ObjectModel): ObjectView {
  const known = views.get(session.access) ?? new Map<ObjectModel, ObjectView>();
  let view = known.get(object);
  if (!view) {
    const parts = partsOf(session, object);
    const editable = (schemaOf: (field: Field) => JsonSchema): Record<string, JsonSchema> =>
      schemasOf(parts.editable.map((field) => ({ ...field, schema: schemaOf(field) })));
    const properties = editable((field) => inputSchema(object, field));
    const changes = editable((field) =>
      changeSchema(object, field, parts.readable.includes(field)),
    );
    const children = Object.fromEntries(parts.nested.map(({ name }) => [name, listOf(ANY_OBJECT)]));
    const required = parts.editable
      .filter((field) => field.required && !field.defaultValue)
      .map(({ name }) => name);
    view = {
      ...parts,
      record: recordSchema(
        parts,
        hasHooks(session, object, ["afterFind", "afterCreate", "afterUpdate"]),
      ),
      create: { type: "object", properties: { id: TEXT, ...properties, ...children }, required },
      update: { type: "object", properties: changes },
    };
    views.set(session.access, known.set(object, view));
  }
  return view;
}
