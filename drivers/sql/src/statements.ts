import type { Table } from "@plinth/types";
import { LRUCache } from "lru-cache";
import { Compilation, type Compiled } from "./compile/compilation.ts";
import type { Dialect } from "./dialect.ts";
import { type AnyPlan, PlanKey } from "./plan-key.ts";

const MOST_STATEMENTS = 2_000;
const MOST_CHARACTERS = 8_000_000;

/** The compiled statements for one version of the tables, by their plans' keys. */
export class Statements {
  readonly dialect: Dialect;
  readonly tables: ReadonlyMap<string, Table>;
  readonly #cache = new LRUCache<string, Compiled>({
    max: MOST_STATEMENTS,
    maxSize: MOST_CHARACTERS,
    sizeCalculation: ({ sql }, key) => key.length + sql.length,
  });

  constructor(dialect: Dialect, tables: ReadonlyMap<string, Table>) {
    this.dialect = dialect;
    this.tables = tables;
  }

  /** The statement for a plan, and the parameters to run it with. */
  forPlan<Plan extends AnyPlan, Made extends Compiled>(
    kind: string,
    plan: Plan,
    compile: (build: Compilation, plan: Plan) => Made,
  ): [Made, unknown[]] {
    const { key, values } = new PlanKey(kind, plan);
    let compiled = this.#cache.get(key) as Made | undefined;
    if (!compiled) {
      // A plan may use one node in two places, where the next plan with its key has two values.
      const unshared = JSON.parse(JSON.stringify(plan)) as Plan;
      const { holders } = new PlanKey(kind, unshared);
      const build = new Compilation(this.dialect, this.tables, holders);
      compiled = { ...compile(build, unshared), reads: build.sources };
      this.#cache.set(key, compiled);
    }
    return [compiled, compiled.bind(values)];
  }

  /** The statement for a write whose values go by `names`. */
  forWrite(
    kind: string,
    table: string,
    names: readonly string[],
    compile: (build: Compilation, table: Table) => Compiled,
  ): Compiled {
    const key = `${kind} ${table} ${names}`;
    let compiled = this.#cache.get(key);
    if (!compiled) {
      const build = new Compilation(this.dialect, this.tables, names);
      compiled = compile(build, build.table(table));
      this.#cache.set(key, compiled);
    }
    return compiled;
  }
}
