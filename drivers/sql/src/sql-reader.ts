import type {
  AggregatePlan,
  JsonPlan,
  Reader,
  ReadPlan,
  Row,
  Selection,
  Values,
  Window,
} from "@plinth/types";
import { compileAggregate } from "./compile/aggregate.ts";
import { compileJson, suitsJson, TOO_LARGE } from "./compile/json.ts";
import { compileRanked } from "./compile/ranked.ts";
import { compileCount, compileRead } from "./compile/read.ts";
import type { Connection } from "./database.ts";
import { Meter } from "./meter.ts";
import type { Statements } from "./statements.ts";

function meterFor({ mostBytes }: Window): Meter | undefined {
  return mostBytes === undefined ? undefined : new Meter(mostBytes);
}

/** Runs plans as SQL, on whichever connection a subclass gives. */
export abstract class SqlReader implements Reader {
  protected abstract connection(): Connection;
  protected abstract statements(): Statements;

  async read(plan: ReadPlan): Promise<Row[]> {
    const compile = plan.totalAs ? compileRanked : compileRead;
    const [statement, parameters] = this.statements().forPlan("read", plan, compile);
    const rows = await this.connection().query(statement, parameters, meterFor(plan));
    return rows.map(statement.toRow) as Row[];
  }

  async readJson(plan: JsonPlan): Promise<string[] | undefined> {
    const statements = this.statements();
    const { json } = statements.dialect;
    if (!json || !suitsJson(json, plan)) return undefined;
    const [statement, parameters] = statements.forPlan("json", plan, (build, same) =>
      compileJson(build, same, json),
    );
    const texts = (await this.connection().query(statement, parameters)).map(
      (row) => row[0] as string,
    );
    return texts.some((text) => text.includes(TOO_LARGE)) ? undefined : texts;
  }

  async count(selection: Selection): Promise<number> {
    const [statement, parameters] = this.statements().forPlan("count", selection, compileCount);
    const rows = await this.connection().query(statement, parameters);
    return Number(rows[0]?.[0]);
  }

  async aggregate(plan: AggregatePlan): Promise<Values[]> {
    const [statement, parameters] = this.statements().forPlan("aggregate", plan, compileAggregate);
    const rows = await this.connection().query(statement, parameters, meterFor(plan));
    return rows.map(statement.toRow);
  }
}
