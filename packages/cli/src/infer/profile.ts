import type { ImportOptions } from "@plinth/core/transfer";
import { SetupError } from "@plinth/types";
import { Column } from "./guess/column.ts";
import { Key, keyIn } from "./key.ts";
import { nameFrom, stemOf } from "./names.ts";
import type { Table } from "./sources/table.ts";

/** What a look at every row of a table has found. */
export interface Profile {
  readonly table: Table;
  readonly rows: number;
  readonly columns: ReadonlyMap<string, Column>;
  /** Those that turned out to be unique. */
  readonly keys: readonly Key[];
  /** The one whose values become the records' ids. */
  readonly id: Key | undefined;
}

export type OnRows = (table: Table, rows: number) => void;

const MOST_FIELDS = 500;
const MOST_GUESSED_KEYS = 4;
const NAMES_A_ROW = /^(code|key|name|sku|slug|email|username|number|no)$/;

function isIdOf({ name: table }: Table, heading: string, position: number): boolean {
  const name = nameFrom(heading);
  if (name === "id") return true;
  const stem = stemOf(name);
  return (
    name.endsWith("id") &&
    (stem === stemOf(nameFrom(table)) || (position === 0 && nameFrom(table).includes(stem)))
  );
}

/** In a file, the columns that could be keys, the likeliest first. */
function likelyKeys(table: Table, headings: readonly string[]): string[][] {
  const ids = headings.filter((heading, at) => isIdOf(table, heading, at));
  const named = headings.filter((heading) =>
    NAMES_A_ROW.test(nameFrom(heading).split("_").at(-1) ?? ""),
  );
  const plainFirst = ids.toSorted(
    (a, b) => Number(nameFrom(b) === "id") - Number(nameFrom(a) === "id"),
  );
  const all = new Set([...plainFirst, ...headings.slice(0, 1), ...named]);
  return [...all].slice(0, MOST_GUESSED_KEYS).map((heading) => [heading]);
}

/** In a database, the primary key and what foreign keys point to. */
function declaredKeys(table: Table, all: readonly Table[]): (readonly string[])[] {
  const pointedTo = all
    .flatMap(({ schema }) => schema?.foreignKeys ?? [])
    .flatMap((key) => (key.table === table.name ? [key.targetColumns] : []));
  const keys = [table.schema?.primaryKey ?? [], ...pointedTo].filter(({ length }) => length > 0);
  return [...new Map(keys.map((columns) => [JSON.stringify(columns), columns])).values()];
}

export async function profileOf(
  table: Table,
  all: readonly Table[],
  options: ImportOptions,
  onRows: OnRows,
): Promise<Profile> {
  const columns = new Map<string, Column>();
  function columnFor(heading: string): Column {
    const column = columns.get(heading) ?? new Column(table, heading, options);
    if (columns.set(heading, column).size > MOST_FIELDS)
      throw new SetupError(
        `${table.origin} has over ${MOST_FIELDS} columns, which is more than an object can have. Split it.`,
      );
    return column;
  }
  table.headings.forEach(columnFor);

  let keys = table.schema && declaredKeys(table, all).map((each) => new Key(each));
  let rows = 0;
  for await (const batch of table.rows()) {
    for (const row of batch) {
      for (const [heading, cell] of row.cells) columnFor(heading).look(cell);
      keys ??= likelyKeys(table, [...columns.keys()]).map((each) => new Key(each));
      for (const key of keys) key.add(keyIn(row, key.columns));
    }
    rows += batch.length;
    onRows(table, rows);
  }

  keys ??= likelyKeys(table, table.headings).map((each) => new Key(each));
  const unique = keys.filter((key) => key.finish());
  const isMeantAsId = ({ columns: own }: Key): boolean =>
    table.schema
      ? own.join() === table.schema.primaryKey.join()
      : isIdOf(table, own[0] ?? "", [...columns.keys()].indexOf(own[0] ?? ""));
  return {
    table,
    rows,
    columns,
    keys: unique,
    id: unique.find((key) => key.fitsIds && isMeantAsId(key)),
  };
}
