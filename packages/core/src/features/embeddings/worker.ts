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
import type { Engine } from "../../kernel/engine.ts";
import type { AppHandle } from "../../kernel/feature.ts";
import type { Agenda, Worker } from "../../kernel/queue/worker.ts";
import { INPUTS_PER_REQUEST, InputRefused } from "../../records/vectors/endpoint.ts";
import { embedBatch } from "./batch.ts";
import { PostponedTexts } from "./postponed.ts";

/** Finds what an import or another process has left, and is the pause after a failure. */
const POLL_MS = 15_000;
const LANE = "embeddings";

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

/**
 * Keeps embeddings current. Its to-do list is a column: a write marks its own record as due, so neither
 * a crash nor an absent endpoint loses one.
 */
export class EmbeddingWorker implements Worker {
  readonly failure = "embeddings cannot be made for now";
  readonly pollMs: number = POLL_MS;
  readonly #app: AppHandle;
  readonly #postponed = new PostponedTexts();
  #isFailing = false;

  constructor(app: AppHandle) {
    this.#app = app;
  }

  isNeeded(): boolean {
    const { config, objects } = this.#app.engine.model;
    return config.ai !== undefined && [...objects.values()].some(({ embedding }) => embedding);
  }

  /** One lane for all objects, so that the endpoint gets one request at a time. */
  async agenda(): Promise<Agenda> {
    return new Map(this.isNeeded() ? [[LANE, 0]] : []);
  }

  /** After a failure it waits for the next poll, however many writes come. */
  lanesFor(event: string): string[] {
    const [, object = ""] = /^(.+)\.(?:created|updated)$/.exec(event) ?? [];
    return !this.#isFailing && this.#app.engine.model.objects.get(object)?.embedding ? [LANE] : [];
  }

  async step(_lane: string, stopping: AbortSignal): Promise<boolean> {
    const { model, host } = this.#app.engine;
    let hasFoundSome = false;
    this.#isFailing = false;
    for (const object of model.objects.keys()) {
      try {
        if (await this.#embedSome(object, stopping)) hasFoundSome = true;
      } catch (error) {
        this.#isFailing = true;
        if (!stopping.aborted)
          host.logger.error({ object, error: describeError(error) }, this.failure);
      }
    }
    return hasFoundSome;
  }

  /** The endpoint is asked between two uses of the engine, so that no reload waits for it. */
  async #embedSome(name: string, stopping: AbortSignal): Promise<boolean> {
    const planned = this.#app.engine;
    const object = planned.model.objects.get(name);
    const [embedding, ai] = [object?.embedding, planned.model.config.ai];
    if (!object || !embedding || !ai) return false;
    const rows = await this.#app.use(async (engine) =>
      engine === planned ? findDue(engine, object, embedding, this.#postponed.waiting()) : [],
    );
    if (rows.length === 0) return false;

    const vectors = await this.#vectorsFor(ai, name, embedding, rows, stopping);
    await this.#app.use(async (engine) => {
      if (engine !== planned) return;
      await engine.inTransaction(object.datasource, async (transaction) => {
        for (const [row, vector] of vectors)
          await storeVector(transaction, object, embedding, row, vector);
      });
    });
    return true;
  }

  /** A blank or refused text gets null. One on which the endpoint fails is left out, and stays due. */
  async #vectorsFor(
    ai: AiConfig,
    object: string,
    embedding: Embedding,
    rows: readonly Row[],
    stopping: AbortSignal,
  ): Promise<Map<Row, Vector>> {
    const { logger } = this.#app.engine.host;
    const withText = rows.filter((row) => embedding.textOf(row) !== "");
    const texts = withText.map(embedding.textOf);
    const outcomes = await embedBatch(ai, embedding, texts, stopping);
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
