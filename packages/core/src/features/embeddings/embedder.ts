import {
  type AiConfig,
  EMBEDDING_DONE,
  EMBEDDING_DUE,
  type Embedding,
  type ObjectModel,
} from "@plinth/schema";
import {
  allOf,
  type Condition,
  describeError,
  idIs,
  PROJECT_COLUMN,
  type Row,
  type Transaction,
} from "@plinth/types";
import { runApart } from "../../kernel/code/ambient.ts";
import type { Engine } from "../../kernel/engine.ts";
import type { Listener } from "../../kernel/host.ts";
import { INPUTS_PER_REQUEST, InputRefused } from "../../records/vectors/endpoint.ts";
import type { Serving } from "../delivery/dispatcher.ts";
import { embedBatch } from "./batch.ts";
import { PostponedTexts } from "./postponed.ts";

/** Finds what an import or another process has left, and is the pause after a failure. */
const POLL_MS = 15_000;

/** A range, since SQLite would not use the index for "is set". */
const IS_DUE: Condition = { op: ">", column: EMBEDDING_DUE, value: "" };

type Vector = number[] | null;

function findDue(
  engine: Engine,
  { datasource, table }: ObjectModel,
  { sources }: Embedding,
  postponed: readonly string[],
): Promise<Row[]> {
  const columns = [
    "id",
    EMBEDDING_DUE,
    ...sources.map(({ name }) => name),
    ...(table.perProject ? [PROJECT_COLUMN] : []),
  ];
  return engine.driver(datasource).read({
    table: table.name,
    columns: [...new Set(columns)],
    where: allOf([
      IS_DUE,
      { op: "not", term: { op: "in", column: EMBEDDING_DUE, value: postponed } },
    ]),
    limit: INPUTS_PER_REQUEST,
  });
}

/** It is no edit: the record keeps its version. If its text has changed meanwhile, it stays due. */
async function storeVector(
  transaction: Transaction,
  { table }: ObjectModel,
  { column }: Embedding,
  row: Row,
  vector: Vector,
): Promise<void> {
  const digest = String(row[EMBEDDING_DUE]);
  const project = table.perProject && String(row[PROJECT_COLUMN]);
  const where = allOf([
    idIs(row.id),
    { op: "=", column: EMBEDDING_DUE, value: digest },
    ...(project ? [{ op: "=", column: PROJECT_COLUMN, value: project } as const] : []),
  ]);
  const [unchanged] = await transaction.read({
    table: table.name,
    columns: ["id"],
    where,
    lock: "update",
  });
  if (unchanged)
    await transaction.update(
      table.name,
      row.id,
      { [column]: vector, [EMBEDDING_DONE]: digest, [EMBEDDING_DUE]: null },
      project,
    );
}

/** Keeps embeddings current. A write marks its record as due, so neither a crash nor an absent endpoint loses one. */
export class Embedder implements Listener {
  readonly #serving: Serving;
  readonly #stopping = new AbortController();
  readonly #postponed = new PostponedTexts();
  #timer: NodeJS.Timeout | undefined;
  #working: Promise<void> | undefined;
  #isWanted = false;
  #isFailing = false;

  constructor(serving: Serving) {
    this.#serving = serving;
  }

  /** Call it again after a reload. */
  start(): void {
    const { model, host } = this.#serving.engine();
    clearInterval(this.#timer);
    host.listeners.delete(this);
    if (!model.config.ai || ![...model.objects.values()].some(({ embedding }) => embedding)) return;
    host.listeners.add(this);
    this.#timer = setInterval(() => this.#wake(), POLL_MS).unref();
    this.#wake();
  }

  wants(name: string): boolean {
    const [, object = ""] = /^(.+)\.(?:created|updated)$/.exec(name) ?? [];
    return this.#serving.engine().model.objects.get(object)?.embedding !== undefined;
  }

  hear(): void {
    if (!this.#isFailing) this.#wake();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#stopping.abort();
    await this.#working;
  }

  #wake(): void {
    this.#isWanted = true;
    this.#working ??= runApart(() => this.#work()).finally(() => {
      this.#working = undefined;
    });
  }

  async #work(): Promise<void> {
    const { signal } = this.#stopping;
    while (this.#isWanted && !signal.aborted) {
      this.#isWanted = false;
      this.#isFailing = false;
      for (const name of this.#serving.engine().model.objects.keys()) {
        await this.#embedSome(name).catch((error) => {
          this.#isFailing = true;
          if (!signal.aborted)
            this.#serving
              .engine()
              .host.logger.error(
                { object: name, error: describeError(error) },
                "embeddings cannot be made for now",
              );
        });
      }
    }
  }

  /** The endpoint is asked between two uses of the engine, so that no reload waits for it. */
  async #embedSome(name: string): Promise<void> {
    const planned = this.#serving.engine();
    const object = planned.model.objects.get(name);
    const [embedding, ai] = [object?.embedding, planned.model.config.ai];
    if (!object || !embedding || !ai) return;
    const rows = await this.#serving.use(async (engine) =>
      engine === planned ? findDue(engine, object, embedding, this.#postponed.waiting()) : [],
    );
    if (rows.length === 0) return;

    const vectors = await this.#vectorsFor(ai, name, embedding, rows);
    await this.#serving.use(async (engine) => {
      if (engine !== planned) return;
      await engine.inTransaction(object.datasource, async (transaction) => {
        for (const [row, vector] of vectors)
          await storeVector(transaction, object, embedding, row, vector);
      });
    });
    this.#isWanted = true;
  }

  /** A blank or refused text gets null. One on which the endpoint fails is left out, and stays due. */
  async #vectorsFor(
    ai: AiConfig,
    object: string,
    embedding: Embedding,
    rows: readonly Row[],
  ): Promise<Map<Row, Vector>> {
    const { logger } = this.#serving.engine().host;
    const withText = rows.filter((row) => embedding.textOf(row) !== "");
    const texts = withText.map(embedding.textOf);
    const outcomes = await embedBatch(ai, embedding, texts, this.#stopping.signal);
    const vectors = new Map<Row, Vector>(rows.map((row) => [row, null]));
    for (const [at, outcome] of outcomes.entries()) {
      const row = withText[at] as Row;
      if (Array.isArray(outcome)) {
        vectors.set(row, outcome);
        continue;
      }
      const facts = { object, record: row.id, error: outcome.message };
      if (outcome instanceof InputRefused) {
        logger.warn(facts, "a record gets no embedding");
      } else {
        logger.warn(facts, "a record gets no embedding for now, and will be tried again");
        this.#postponed.add(String(row[EMBEDDING_DUE]));
        vectors.delete(row);
      }
    }
    return vectors;
  }
}
