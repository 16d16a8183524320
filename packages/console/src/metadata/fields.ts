import type { Json, Row, Values } from "@plinth/types";
import type { FieldInfo, ObjectInfo } from "./objects.ts";

const NUMBERS = ["number", "integer", "currency", "percent", "summary"];
const LONG_TEXTS = ["textarea", "markdown", "html", "code"];
const STRUCTURES = ["json", "grid", "vector", "location", "file", "image"];
const TITLES = ["name", "title", "subject", "full_name", "label", "display_name"];

/** What a field's values are like, whether they are typed in or worked out. */
export function typeOf({ type, data_type: result }: FieldInfo): string {
  return type === "formula" ? (result ?? "text") : type;
}

export function isNumber(field: FieldInfo): boolean {
  return NUMBERS.includes(typeOf(field));
}

export function isLookup({ type }: FieldInfo): boolean {
  return type === "lookup" || type === "master_detail";
}

export function isLongText({ type }: FieldInfo): boolean {
  return LONG_TEXTS.includes(type);
}

export function isStructure({ type }: FieldInfo): boolean {
  return STRUCTURES.includes(type);
}

export function isFilterable(field: FieldInfo): boolean {
  return field.filterable !== false && field.type !== "password" && !isStructure(field);
}

export function isSortable(field: FieldInfo): boolean {
  return isFilterable(field) && field.sortable !== false && !field.multiple && !isLookup(field);
}

/** A field may be called `constructor`. */
export function valueIn<Value = Json>(
  values: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

export function optionLabel({ options }: FieldInfo, value: Json): string {
  return options?.find((option) => option.value === value)?.label ?? String(value);
}

/** The fields that a person would know a record by. */
export function titleFields({ fields }: ObjectInfo): FieldInfo[] {
  const named = (...names: string[]): FieldInfo[] =>
    names.flatMap((name) => valueIn(fields, name) ?? []);
  const texts = Object.values(fields).filter(
    (field) => !field.system && ["text", "email", "autonumber"].includes(field.type),
  );
  const choices = [
    named(...TITLES).slice(0, 1),
    named("first_name", "last_name"),
    texts.slice(0, 1),
  ];
  return choices.find((each) => each.length > 0) ?? [];
}

export function titleOf(object: ObjectInfo, record: Row | Values): string {
  const title = titleFields(object)
    .flatMap(({ name }) => valueIn(record, name) ?? [])
    .join(" ")
    .trim();
  return title || String(record.email ?? record.id);
}
