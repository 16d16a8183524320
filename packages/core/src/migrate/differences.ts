import { isDeepStrictEqual } from "node:util";
import {
  columnsMadeFrom,
  EMBEDDING_DUE,
  type ObjectModel,
  orderColumnOf,
  SEARCH_COLUMN,
} from "@plinth/schema";
import type { Column, Condition, Index, Table } from "@plinth/types";
import { columnIn, isRetired, isSet, typeOf } from "../records/columns/columns.ts";
import type { SchemaChange } from "./schema-change.ts";

function describeColumn(
  object: ObjectModel,
  stored: Column | undefined,
  wanted: Column,
): { text: string; touchesAll: boolean } | undefined {
  const field = object.fields.get(wanted.name);
  const name = `${object.name}.${wanted.name}`;
  if (!field || field.origin === "system") return undefined;
  if (!stored) {
    const filling = field.computed ? "work it out" : field.defaultValue && "fill in its default";
    return {
      text: filling ? `Add ${name}, and ${filling}` : `Add ${name}`,
      touchesAll: Boolean(filling),
    };
  }
  if (isDeepStrictEqual(stored.rules, wanted.rules)) return undefined;
  if (field.computed) return { text: `Work out ${name} again`, touchesAll: true };
  const from = typeOf(stored) ?? field.type;
  return {
    text:
      from === field.type
        ? `Check ${name} against its declaration`
        : `Change ${name} from ${from} to ${field.type}`,
    touchesAll: true,
  };
}

/** A hidden column goes by the name of the field that it is made from. */
function describeColumns({ fields }: ObjectModel, columns: readonly string[]): string {
  const names = columns.map((column) => {
    const field = [...fields.keys()].find((name) => columnsMadeFrom(name).includes(column));
    return field && column === orderColumnOf(field)
      ? `${field} in natural order`
      : (field ?? column);
  });
  return [...new Set(names)].join(", ");
}

/** Notes, for people, how the object's table differs from the stored one. */
export async function noteDifferences(
  change: SchemaChange,
  object: ObjectModel,
  before: Table | undefined,
): Promise<void> {
  const { name: table, columns, indexes } = object.table;
  const count = (where?: Condition): Promise<number> =>
    change.transactionOf(object).count({ table, where });
  if (!before) return object.builtIn ? undefined : change.note(`Add the object ${object.name}`);

  for (const column of columns) {
    const described = describeColumn(object, columnIn(before, column.name), column);
    if (described) change.note(described.text, described.touchesAll ? await count() : 0);
  }
  for (const column of before.columns) {
    if (columnIn(object.table, column.name) || isRetired(column) || column.name.startsWith("_"))
      continue;
    change.note(
      `Hide ${object.name}.${column.name}, and keep its data`,
      await count(isSet(column.name)),
    );
  }
  const describeIndex = ({ columns: names, unique }: Index): string => {
    const rule = object.rules.find(({ check }) => "keyFor" in check && check.column === names[0]);
    if (names[0] === SEARCH_COLUMN) return `search index on ${object.name}`;
    if (names[0] === EMBEDDING_DUE) return `list of due embeddings for ${object.name}`;
    const over = rule ? `for the rule ${rule.name}` : describeColumns(object, names);
    return `${unique ? "unique " : ""}index on ${object.name} (${over})`;
  };
  const only = (these: readonly Index[], others: readonly Index[]): Index[] =>
    these.filter((index) => !others.some((other) => isDeepStrictEqual(index, other)));
  for (const index of only(indexes, before.indexes))
    change.note(`Build the ${describeIndex(index)}`, await count());
  for (const index of only(before.indexes, indexes))
    change.note(`Remove the ${describeIndex(index)}`);
}
