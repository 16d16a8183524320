import type {
  AggregatePlan,
  Asker,
  JsonPlan,
  Reader,
  ReadPlan,
  Row,
  Selection,
  Values,
} from "@plinth/types";

/** Tells the store whom each read is for, so that no stage before it has to remember to. */
export class AskingReader implements Reader {
  readonly #reader: Reader;
  readonly #asker: Asker;

  constructor(reader: Reader, asker: Asker) {
    this.#reader = reader;
    this.#asker = asker;
  }

  read(plan: ReadPlan): Promise<Row[]> {
    return this.#reader.read(plan, this.#asker);
  }

  readJson(plan: JsonPlan): Promise<string[] | undefined> {
    return this.#reader.readJson?.(plan, this.#asker) ?? Promise.resolve(undefined);
  }

  count(selection: Selection): Promise<number> {
    return this.#reader.count(selection, this.#asker);
  }

  aggregate(plan: AggregatePlan): Promise<Values[]> {
    return this.#reader.aggregate(plan, this.#asker);
  }
}
