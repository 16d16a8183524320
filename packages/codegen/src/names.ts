import type { Field, ObjectModel } from "@plinth/schema";
import { JSON_VALUE } from "./json-schema.ts";

export interface TypeNames {
  /** Without its extension. */
  readonly file: string;
  readonly record: string;
  readonly create: string;
  readonly update: string;
  /** The union of each select's options. */
  readonly options: ReadonlyMap<Field, string>;
}

/** What the generated files declare or use themselves. */
const TAKEN_TYPES = ["Schema", JSON_VALUE, "Date", "Omit", "Partial"];

/** `sales_orders` gives `SalesOrders`. */
function pascalCase(name: string): string {
  const words = name
    .split(/[^\p{ID_Continue}]+|_+/u)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  return words.join("").replace(/^(?!\p{ID_Start})/u, "_");
}

/** Gives each name once. One that is taken gets underscores. */
function registry(
  taken: readonly string[],
  fold: (name: string) => string,
): (wanted: string) => string {
  const used = new Set(taken.map(fold));
  return (wanted) => {
    let name = wanted;
    while (used.has(fold(name))) name += "_";
    used.add(fold(name));
    return name;
  };
}

/** Records choose first, so that the object `task_status` is `TaskStatus` whatever fields `task` has. */
export function chooseNames(objects: readonly ObjectModel[]): Map<ObjectModel, TypeNames> {
  const type = registry(TAKEN_TYPES, (name) => name);
  // Some file systems ignore case.
  const file = registry(["index"], (name) => name.toLowerCase());
  const records = objects.map((object) => ({
    object,
    file: file(object.name),
    record: type(pascalCase(object.name)),
  }));
  const writes = records.map((each) => ({
    ...each,
    create: type(`${each.record}Create`),
    update: type(`${each.record}Update`),
  }));
  return new Map(
    writes.map(({ object, ...names }) => {
      const selects = [...object.fields.values()].filter(({ options }) => options);
      return [
        object,
        {
          ...names,
          options: new Map(
            selects.map((field) => [field, type(names.record + pascalCase(field.name))]),
          ),
        },
      ];
    }),
  );
}
