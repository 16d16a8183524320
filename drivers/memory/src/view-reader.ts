import type { AggregatePlan, Asker, Reader, ReadPlan, Row, Selection, Values } from "@plinth/types";
import { aggregate } from "./query/aggregate.ts";
import { read } from "./query/read.ts";
import type { Scan } from "./query/scan.ts";
import { select } from "./query/select.ts";

/** Answers queries from the rows that a subclass sees. */
export abstract class ViewReader implements Reader {
  protected abstract scan<T>(query: (scan: Scan) => Promise<T>, asker?: Asker): Promise<T>;

  read(plan: ReadPlan, asker?: Asker): Promise<Row[]> {
    return this.scan((scan) => read(scan, plan), asker);
  }

  async count(selection: Selection, asker?: Asker): Promise<number> {
    return (await this.scan((scan) => select(scan, selection), asker)).length;
  }

  aggregate(plan: AggregatePlan, asker?: Asker): Promise<Values[]> {
    return this.scan((scan) => aggregate(scan, plan), asker);
  }
}
