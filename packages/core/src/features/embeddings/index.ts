import type { Feature } from "../../kernel/feature.ts";
import { EmbeddingWorker } from "./worker.ts";

/** Keeps each record's vector in step with its text, by asking the endpoint under `ai` in the config. */
export const embeddings: Feature = {
  worker: (app) => new EmbeddingWorker(app),
};
