import type {
  AggregatePlan,
  Asker,
  JsonPlan,
  Reader,
  ReadPlan,
  Row,
  Selection,
  Values,
  Window,
} from "@plinth/types";
import { compileAggregate } from "./compile/aggregate.ts";
import { compileJson } from "./compile/json.ts";
import { compileRanked } from "./compile/ranked.ts";
import { compileCount, compileRead } from "./compile/read.ts";
import type { SharedReader } from "./database.ts";
import { Meter } from "./meter.ts";
import type { Statements } from "./statements.ts";

function meterFor({ mostBytes }: Window): Meter | undefined {
  return mostBytes === undefined ? undefined : new Meter(mostBytes);
}

/** Runs plans as SQL, on whichever connection a subclass gives. */
export abstract class SqlReader implements Reader {
  protected abstract connection(): SharedReader;
  protected abstract statements(): Statements;

  async read(plan: ReadPlan, asker?: Asker): Promise<Row[]> {
    const compile = plan.totalAs ? compileRanked : compileRead;
    const [statement, parameters] = this.statements().forPlan("read", plan, compile);
    const rows = await this.connection().query(statement, parameters, meterFor(plan), asker);
    return rows.map(statement.toRow) as Row[];
  }

  async readJson(plan: JsonPlan, asker?: Asker): Promise<string[] | undefined> {
    const [statement, parameters] = this.statements().forPlan("json", plan, compileJson);
    if (!statement.toTexts) return undefined;
    const rows = await this.connection().query(statement, parameters, undefined, asker);
    const text = rows[0]?.[0] as string | null;
    return text === null ? [] : statement.toTexts(text);
  }

  async count(selection: Selection, asker?: Asker): Promise<number> {
    const [statement, parameters] = this.statements().forPlan("count", selection, compileCount);
    const rows = await this.connection().query(statement, parameters, undefined, asker);
    return Number(rows[0]?.[0]);
  }

  async aggregate(plan: AggregatePlan, asker?: Asker): Promise<Values[]> {
    const [statement, parameters] = this.statements().forPlan("aggregate", plan, compileAggregate);
    const rows = await this.connection().query(statement, parameters, meterFor(plan), asker);
    return rows.map(statement.toRow);
  }
}
