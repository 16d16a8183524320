import { createHash } from "node:crypto";
import { type Column, type Index, PROJECT_COLUMN, type Table } from "@plinth/types";

/** PostgreSQL cuts identifiers at 63 bytes, without a word. */
export const LONGEST_NAME = 63;

/** As much of `readable` as fits, and a hash of `identity` that keeps it apart from others. */
export function hashedName(readable: string, identity: string): string {
  const suffix = `_${createHash("sha256").update(identity).digest("hex").slice(0, 10)}`;
  const characters = [...readable];
  while (Buffer.byteLength(characters.join("") + suffix) > LONGEST_NAME) characters.pop();
  return characters.join("") + suffix;
}

export function columnOf(table: Table, name: string): Column {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (!column) throw new Error(`The table ${table.name} has no column ${name}.`);
  return column;
}

/** The name changes with anything that would need the index built again. */
export function indexName(table: Table, index: Index): string {
  const kinds = index.columns.map((name) => columnOf(table, name).kind);
  return hashedName(
    [table.name, ...index.columns].join("_"),
    JSON.stringify([table.name, index.columns, index.fullText ? "full text" : index.unique, kinds]),
  );
}

/** Every sort ends in `id`, so an index that does too can serve a page without sorting. */
export function indexedColumns(table: Table, { columns, unique }: Index): readonly string[] {
  return withProject(table, unique || columns.includes("id") ? columns : [...columns, "id"]);
}

export function keyColumns(table: Table): readonly string[] {
  return withProject(table, ["id"]);
}

function withProject({ perProject }: Table, columns: readonly string[]): readonly string[] {
  return perProject ? [PROJECT_COLUMN, ...columns] : columns;
}

export function isListIndex(table: Table, { columns }: Index): boolean {
  return columns.some((name) => columnOf(table, name).kind === "list");
}
