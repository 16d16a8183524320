import { both, type Condition, nextTurn, type Reader, type Row } from "@plinth/types";
import { readPageOfScan } from "./bounded.ts";

const PAGE_SIZE = 1_000;

/** All of a table's matching rows in order of id, without holding them all at once. */
export async function* pagesOf(
  reader: Reader,
  table: string,
  columns: readonly string[],
  where?: Condition,
): AsyncGenerator<Row[]> {
  let after = "";
  for (let size = PAGE_SIZE; ; ) {
    const plan = {
      table,
      columns: [...new Set(["id", ...columns])],
      where: both(where, { op: ">", column: "id", value: after }),
      order: [{ column: "id", descending: false }],
    };
    const page = await readPageOfScan(reader, plan, size);
    const last = page.rows.at(-1);
    if (last) yield page.rows;
    if (!last || page.rows.length < page.size) return;
    after = last.id;
    size = page.size;
    // SQLite answers at once, so a long scan would hold up every timer and signal.
    await nextTurn();
  }
}
