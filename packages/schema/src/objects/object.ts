import type { Column, Index, Table } from "@plinth/types";
import { DEFAULT_DATASOURCE } from "../config/config.ts";
import { diagnose, type Report } from "../diagnostics.ts";
import type { Field, ObjectModel, Relation } from "../model.ts";
import { block, pick } from "../shapes/block.ts";
import { flag, type Located, mapOf, oneOf, prose, text, unread } from "../shapes/shape.ts";
import type { Node, Place } from "../source/node.ts";
import { compileField, type DeclaredField } from "./field.ts";
import { HINTS, NO_RENAMES, OPERATOR_ONLY, readFieldSettings } from "./field-settings.ts";
import { compileIndexes, indexes } from "./indexes.ts";
import { checkName, labelFor } from "./names.ts";
import { compileSystemField, SYSTEM_FIELD_NAMES } from "./system-fields.ts";
import { actions, ai, permissions, validation } from "./unapplied.ts";

/** PostgreSQL allows 1,600 columns, and counts those of removed fields too. */
const MOST_FIELDS = 500;

export const NO_RULES = "its rules are not checked";

const objectBlock = block(
  {
    ...HINTS,
    name: text,
    label: prose,
    fields: mapOf(unread),
    indexes,
    datasource: text,
    table_name: text,
    enable_api: flag,
    enable_audit: flag,
    enable_trash: flag,
    scope: oneOf("project", "global"),
    extends: text,
    renamed_from: text,
    validation,
    permission_set: permissions,
    actions,
    ai,
  },
  {
    aliases: { permissions: "permission_set" },
    notApplied: {
      validation: NO_RULES,
      validation_rules: NO_RULES,
      permission_set: OPERATOR_ONLY,
      actions: "they cannot be called",
      ai: "this version makes no embeddings",
      triggers: "nothing is run",
      scope: "all records are shared",
      extends: "this version has no built-in objects, so this is an object of its own",
      renamed_from: NO_RENAMES,
      enable_audit: "no history is kept",
      enable_trash: "a delete is final",
    },
  },
);

/** An object whose relations are still to be filled in, and the way back to its lines. */
export interface DeclaredObject {
  readonly object: ObjectModel & { relations: Map<string, Relation>; childLists: Relation[] };
  readonly fields: ReadonlyMap<string, DeclaredField>;
  placeOf(key?: string): Place;
}

function compileFields(
  given: ReadonlyMap<string, Located<Node>>,
  place: Place,
  report: Report,
): Map<string, DeclaredField> {
  const system = (name: string): [string, DeclaredField] => {
    const declared = given.get(name) ?? (name === "id" ? given.get("_id") : undefined);
    return [name, compileSystemField(name, declared?.value, place, report)];
  };
  const fields = new Map([system("id")]);
  const taken = new Map(SYSTEM_FIELD_NAMES.map((name) => [name, name]));

  for (const [name, { value: node, place: namePlace }] of given) {
    if (SYSTEM_FIELD_NAMES.includes(name) || name === "_id") continue;
    const isNamed = checkName("a field", name, namePlace, report);
    const twin = taken.get(name.toLowerCase());
    if (twin)
      report.error(
        namePlace,
        `\`${name}\` and \`${twin}\` differ only in case, which SQLite ignores; rename one`,
      );
    taken.set(name.toLowerCase(), name);

    const read = readFieldSettings(name, node, report);
    const field = read && compileField(name, read, report);
    if (!field || !isNamed) continue;
    const { has, placeOf } = read.settings;
    fields.set(name, { field, has, placeOf: (key = "") => (has(key) ? placeOf(key) : namePlace) });
  }
  if (fields.size > MOST_FIELDS + 1)
    report.error(place, `an object has at most ${MOST_FIELDS} fields; split it`);
  return new Map([...fields, ...SYSTEM_FIELD_NAMES.slice(1).map(system)]);
}

function columnFor({ name, storage, rules }: Field): Column {
  return { name, ...storage, rules };
}

function textIndexesOf({ columns, indexes: all }: Table): Index[] {
  const isText = (name: string): boolean =>
    name !== "id" &&
    columns.some((column) => column.name === name && ["text", "list"].includes(column.kind));
  return all
    .map((index) => ({ ...index, columns: index.columns.filter(isText) }))
    .filter((index) => index.columns.length > 0);
}

export function compileObject(
  name: string,
  node: Node,
  report: Report,
): DeclaredObject | undefined {
  const given = objectBlock(node, { report, key: name });
  if (!given) return undefined;

  const declared = compileFields(given.fields ?? new Map(), node.place, report);
  const fields = new Map([...declared].map(([key, { field }]) => [key, field]));
  const table: Table = {
    name: given.table_name ?? name,
    columns: [...fields.values()].map(columnFor),
    indexes: compileIndexes(
      declared,
      [...(given.fields?.keys() ?? [])],
      given.indexes ?? [],
      report,
    ),
  };
  const label = given.label ?? labelFor(name);
  const object: DeclaredObject["object"] = {
    name,
    label,
    datasource: given.datasource ?? DEFAULT_DATASOURCE,
    enableApi: given.enable_api ?? true,
    fields,
    relations: new Map(),
    childLists: [],
    table,
    textIndexes: textIndexesOf(table),
    metadata: { name, label, ...pick(given, ["description", "ai_context", ...Object.keys(HINTS)]) },
    diagnose: (severity, message, field = "") =>
      diagnose(severity, declared.get(field)?.placeOf() ?? node.place, message),
  };
  return { object, fields: declared, placeOf: given.placeOf };
}
