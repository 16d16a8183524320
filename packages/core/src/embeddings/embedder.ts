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
import type { Engine } from "../engine.ts";
import type { Serving } from "../events/dispatcher.ts";
import type { Listener } from "../host.ts";
import { runApart } from "../library/ambient.ts";
import { embed, INPUTS_PER_REQUEST, InputRefused } from "./endpoint.ts";

/** Finds what an import or another process has left, and is the pause after a failure. */
const POLL_MS = 15_000;
const REQUEST_WAITS_MS = 180_000;

/** A range, since SQLite would not use the index for "is set". */
const IS_DUE: Condition = { op: ">", column: EMBEDDING_DUE, value: "" };

type Vector = number[] | null;

function findDue(
  engine: Engine,
  { datasource, table }: ObjectModel,
  { sources }: Embedding,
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
    where: IS_DUE,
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
      engine === planned ? findDue(engine, object, embedding) : [],
    );
    if (rows.length === 0) return;

    const vectors = await this.#vectorsFor(
      ai,
      embedding,
      rows.filter((row) => embedding.textOf(row) !== ""),
    );
    await this.#serving.use(async (engine) => {
      if (engine !== planned) return;
      await engine.inTransaction(object.datasource, async (transaction) => {
        for (const row of rows)
          await storeVector(transaction, object, embedding, row, vectors.get(row) ?? null);
      });
    });
    this.#isWanted = true;
  }

  /** A refused batch is halved, so that one text which the model will not take holds up no other. */
  async #vectorsFor(
    ai: AiConfig,
    embedding: Embedding,
    rows: readonly Row[],
  ): Promise<Map<Row, Vector>> {
    if (rows.length === 0) return new Map();
    const signal = AbortSignal.any([this.#stopping.signal, AbortSignal.timeout(REQUEST_WAITS_MS)]);
    try {
      const vectors = await embed(ai, embedding, rows.map(embedding.textOf), signal);
      return new Map(rows.map((row, at) => [row, vectors[at] ?? null]));
    } catch (error) {
      if (!(error instanceof InputRefused)) throw error;
      // If it refuses any text at all, the fault is in the settings, and the records stay due.
      await embed(ai, embedding, ["text"], signal);
      if (rows.length === 1) {
        this.#serving
          .engine()
          .host.logger.warn(
            { record: rows[0]?.id, error: error.message },
            "a record gets no embedding",
          );
        return new Map();
      }
      const half = Math.ceil(rows.length / 2);
      return new Map([
        ...(await this.#vectorsFor(ai, embedding, rows.slice(0, half))),
        ...(await this.#vectorsFor(ai, embedding, rows.slice(half))),
      ]);
    }
  }
}
