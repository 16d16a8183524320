import { isPlainObject, type Json, shorten, type Values } from "@plinth/types";
import type { Source, SourceRow, Table } from "./table.ts";

function isRecords(value: Json): value is Values[] {
  return Array.isArray(value) && value.length > 0 && value.every(isPlainObject);
}

async function onlyRowOf(table: Table): Promise<SourceRow | undefined> {
  const rows: SourceRow[] = [];
  for await (const batch of table.rows()) if (rows.push(...batch) > 1) return undefined;
  return rows[0];
}

/** A JSON file that is one object with lists of records, as GeoJSON is, gives a table for each list. */
export async function listsIn(
  table: Table,
  nulls: readonly string[],
): Promise<Omit<Source, "close"> | undefined> {
  const row = await onlyRowOf(table);
  const entries = [...(row?.cells ?? [])];
  const lists = entries.filter((entry): entry is [string, Values[]] => isRecords(entry[1]));
  if (lists.length === 0 || row?.cells.has("id")) return undefined;

  const rowOf = (record: Values, at: number): SourceRow => ({
    number: at + 1,
    cells: new Map(
      Object.entries(record).filter(
        ([, cell]) => typeof cell !== "string" || !nulls.includes(cell.trim()),
      ),
    ),
  });
  return {
    tables: lists.map(([key, records]) => ({
      ...table,
      name: lists.length > 1 ? key : table.name,
      origin: `${table.origin}, list ${shorten(key)}`,
      async *rows() {
        yield records.map(rowOf);
      },
    })),
    leftBehind: entries.flatMap(([key, value]) =>
      isRecords(value) ? [] : `the key \`${shorten(key)}\` of ${table.origin}`,
    ),
  };
}
