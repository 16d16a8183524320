import type { Json, Values } from "@plinth/types";
import { Compilation, type Compiled } from "../compile/compilation.ts";
import { cellsOf, compileInsertAll, compileUpdateAll, TARGET } from "../compile/write.ts";
import type { Statements } from "../statements.ts";

/** A new row or, with an `id`, the changes to a stored one. */
export interface RowWrite {
  readonly table: string;
  readonly values: Values;
  readonly id?: string;
  readonly project?: string;
}

const MOST_ROWS = 32;
/** Keeps a statement of wide rows quick to compile, and well under the databases' limits. */
const MOST_CELLS = 2_000;

/** Writes that one statement can do. */
interface Group {
  readonly table: string;
  readonly isUpdate: boolean;
  readonly columns: readonly string[];
  readonly values: Json[];
  rows: number;
}

function groupsOf(writes: readonly RowWrite[]): Group[] {
  const groups: Group[] = [];
  for (const { table, values, id, project } of writes) {
    const [isUpdate, columns] = [id !== undefined, Object.keys(values)];
    let group = groups.findLast(
      (each) =>
        each.table === table &&
        each.isUpdate === isUpdate &&
        each.columns.length === columns.length &&
        each.columns.every((name, at) => name === columns[at]),
    );
    if (!group || group.rows === MOST_ROWS || group.values.length > MOST_CELLS) {
      group = { table, isUpdate, columns, values: [], rows: 0 };
      groups.push(group);
    }
    if (id !== undefined) group.values.push(id, project ?? null);
    group.values.push(...Object.values(values));
    group.rows++;
  }
  return groups;
}

/** The few statements that do all these writes, of which no two may be for the same row. */
export function mergeWrites(
  statements: Statements,
  writes: readonly RowWrite[],
): { table: string; statement: Compiled; values: Json[] }[] {
  return groupsOf(writes).map(({ table, isUpdate, columns, values, rows }) => {
    const kind = `${isUpdate ? "update" : "insert"} of ${rows}`;
    const statement = statements.forWrite(kind, table, columns, (_build, target) => {
      const cells = cellsOf(rows, isUpdate ? [...TARGET, ...columns] : columns);
      const build = new Compilation(statements.dialect, statements.tables, cells);
      return (isUpdate ? compileUpdateAll : compileInsertAll)(build, target, columns, rows);
    });
    return { table, statement, values };
  });
}
