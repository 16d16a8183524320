import { isNullWord } from "../guess/column.ts";
import { type Key, keyIn } from "../key.ts";
import type { OnRows, Profile } from "../profile.ts";
import type { SourceRow, Table } from "../sources/table.ts";

/** Columns whose values are all keys of a table, and so become a lookup. */
export interface Link {
  readonly columns: readonly string[];
  readonly target: Profile;
  readonly key: Key;
  /** A database's rule. */
  readonly onDelete?: string;
}

/** Says what was left as a plain field, and why. */
export type Remark = (columns: readonly string[], text: string) => void;

/** What a look at every row has found out about some links. */
export interface Verdicts {
  /** Those for which every value is a key. */
  readonly sound: readonly Link[];
  /** For each of the others, a value that is none. */
  readonly strays: ReadonlyMap<Link, string>;
  /** For those that have one, a word such as `NULL` that is taken as unset. */
  readonly unsetWords: ReadonlyMap<Link, string>;
}

/** In a spreadsheet a word such as `NA` is an unset value, unless it is a key, as for Namibia. */
function isUnsetWord({ schema, isJson }: Table, { key }: Link, text: string): boolean {
  return !schema && !isJson && isNullWord(text) && !key.has(text);
}

/** The key that a row points to, or null. */
export function targetIn(table: Table, row: SourceRow, link: Link): string | null {
  const text = keyIn(row, link.columns);
  return text === null || isUnsetWord(table, link, text) ? null : text;
}

export async function check(
  { table }: Profile,
  links: readonly Link[],
  onRows: OnRows,
): Promise<Verdicts> {
  const [strays, unsetWords] = [new Map<Link, string>(), new Map<Link, string>()];
  const used = new Set<Link>();
  function look(link: Link, row: SourceRow): void {
    const text = keyIn(row, link.columns);
    if (text === null || strays.has(link)) return;
    if (isUnsetWord(table, link, text)) unsetWords.set(link, text);
    else if (link.key.has(text) && text === text.trim()) used.add(link);
    else strays.set(link, text);
  }

  let rows = 0;
  for await (const batch of links.length > 0 ? table.rows() : []) {
    for (const link of links) for (const row of batch) look(link, row);
    // A database's answer has to be read to its end.
    if (strays.size === links.length && !table.schema) break;
    rows += batch.length;
    onRows(table, rows);
  }
  const sound = links.filter((link) => !strays.has(link) && (used.has(link) || table.schema));
  return { sound, strays, unsetWords };
}

export function describeStray({ target }: Link, text: string): string {
  return `is no lookup, since ${target.table.name} has no \`${text}\``;
}
