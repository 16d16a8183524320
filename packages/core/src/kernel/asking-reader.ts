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
  readonly #onRead: ((plan: Selection) => void) | undefined;

  constructor(reader: Reader, asker: Asker, onRead?: (plan: Selection) => void) {
    this.#reader = reader;
    this.#asker = asker;
    this.#onRead = onRead;
  }

  read(plan: ReadPlan): Promise<Row[]> {
    this.#onRead?.(plan);
    return this.#reader.read(plan, this.#asker);
  }

  readJson(plan: JsonPlan): Promise<string[] | undefined> {
    this.#onRead?.(plan);
    return this.#reader.readJson?.(plan, this.#asker) ?? Promise.resolve(undefined);
  }

  count(selection: Selection): Promise<number> {
    this.#onRead?.(selection);
    return this.#reader.count(selection, this.#asker);
  }

  aggregate(plan: AggregatePlan): Promise<Values[]> {
    this.#onRead?.(plan);
    return this.#reader.aggregate(plan, this.#asker);
  }
}
