import type { AggregatePlan, Reader, ReadPlan, Row, Selection, Values } from "@plinth/types";
import { compileAggregate } from "./compile/aggregate.ts";
import { compileCount, compileRead } from "./compile/read.ts";
import type { Connection } from "./database.ts";
import type { Statements } from "./statements.ts";

export abstract class SqlReader implements Reader {
  protected abstract connection(): Connection;
  protected abstract statements(): Statements;

  async read(plan: ReadPlan): Promise<Row[]> {
    const [statement, parameters] = this.statements().forPlan("read", plan, compileRead);
    const rows = await this.connection().query(statement, parameters);
    return rows.map(statement.toRow) as Row[];
  }

  async count(selection: Selection): Promise<number> {
    const [statement, parameters] = this.statements().forPlan("count", selection, compileCount);
    const rows = await this.connection().query(statement, parameters);
    return Number(rows[0]?.[0]);
  }

  async aggregate(plan: AggregatePlan): Promise<Values[]> {
    const [statement, parameters] = this.statements().forPlan("aggregate", plan, compileAggregate);
    const rows = await this.connection().query(statement, parameters);
    return rows.map(statement.toRow);
  }
}
