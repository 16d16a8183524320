import type { AggregatePlan, Reader, ReadPlan, Row, Selection, Values } from "@plinth/types";
import type { IndexedRows } from "./indexed-rows.ts";
import { aggregate } from "./query/aggregate.ts";
import { read } from "./query/read.ts";
import { select, type View } from "./query/select.ts";

/** Answers queries from the rows that a subclass sees. */
export abstract class ViewReader implements Reader {
  protected abstract rowsOf(table: string): IndexedRows;

  async read(plan: ReadPlan): Promise<Row[]> {
    return read(this.#view(), plan);
  }

  async count(selection: Selection): Promise<number> {
    return select(this.#view(), selection).length;
  }

  async aggregate(plan: AggregatePlan): Promise<Values[]> {
    return aggregate(this.#view(), plan);
  }

  /** One query looks each table up once. */
  #view(): View {
    const seen = new Map<string, IndexedRows>();
    return (table) => {
      const rows = seen.get(table) ?? this.rowsOf(table);
      seen.set(table, rows);
      return rows;
    };
  }
}
