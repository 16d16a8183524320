import type { Feature } from "../../kernel/feature.ts";
import { queueWorker } from "../../kernel/queue/queue-worker.ts";
import { deliver } from "./deliver.ts";
import { EVENT_OPERATIONS } from "./operations.ts";

/** Hands the outbox's events to the app's subscriptions, with retries and dead letters. */
export const delivery: Feature = {
  operations: EVENT_OPERATIONS,
  worker: (app) =>
    queueWorker(app, {
      failure: "events cannot be delivered for now",
      names: ({ logic }) => [...logic.subscriptions.keys()],
      namesFor: (engine, event) => engine.subscriptionsTo(event).map(({ name }) => name),
      handle: deliver,
    }),
};
