import { type Column, type Condition, isPlainObject, not, type Table } from "@plinth/types";

/* What the stored definition of a column says of its field, for the trash and for migrations. */

/** Archived fields stay in their table, under names that start with this. */
export const ARCHIVED = "_archived_";

/** Marks a column that nothing keeps valid any more, so that it is checked again if it returns. */
export function retire(column: Column): Column {
  return { ...column, rules: { type: typeOf(column) ?? null, retired: true } };
}

/** The type of the field that a column was last declared as. */
export function typeOf({ rules }: Column): string | undefined {
  return isPlainObject(rules) && typeof rules.type === "string" ? rules.type : undefined;
}

export function isRetired({ rules }: Column): boolean {
  return isPlainObject(rules) && rules.retired === true;
}

export function columnIn(table: Table | undefined, name: string): Column | undefined {
  return table?.columns.find((column) => column.name === name);
}

export function isSet(column: string): Condition {
  return not({ op: "unset", column });
}
