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
import { compileJson, suitsJson, TOO_LARGE } from "./compile/json.ts";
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
    const [statement, parameters] = this.statements().forPlan("read", plan, compileRead);
    const rows = await this.connection().query(statement, parameters, meterFor(plan), asker);
    return rows.map(statement.toRow) as Row[];
  }

  async readJson(plan: JsonPlan, asker?: Asker): Promise<string[] | undefined> {
    const statements = this.statements();
    const { json } = statements.dialect;
    if (!json || !suitsJson(json, plan)) return undefined;
    const [statement, parameters] = statements.forPlan("json", plan, (build, same) =>
      compileJson(build, same, json),
    );
    const rows = await this.connection().query(statement, parameters, undefined, asker);
    const texts = rows.map((row) => row[0] as string);
    return texts.some((text) => text.includes(TOO_LARGE)) ? undefined : texts;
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
