import { both, type Condition, type Reader, type Row } from "@plinth/types";

const PAGE_SIZE = 1_000;

/** All of a table's matching rows in order of id, without holding them all at once. */
export async function* pagesOf(
  reader: Reader,
  table: string,
  columns: readonly string[],
  where?: Condition,
): AsyncGenerator<Row[]> {
  let after = "";
  for (;;) {
    const page = await reader.read({
      table,
      columns: [...new Set(["id", ...columns])],
      where: both(where, { op: ">", column: "id", value: after }),
      order: [{ column: "id", descending: false }],
      limit: PAGE_SIZE,
    });
    const last = page.at(-1);
    if (last) yield page;
    if (!last || page.length < PAGE_SIZE) return;
    after = last.id;
  }
}
