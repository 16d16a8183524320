import type { Feature } from "../../kernel/feature.ts";
import { doubling } from "../../kernel/queue/retries.ts";
import { deliver } from "./deliver.ts";
import { EVENT_OPERATIONS } from "./operations.ts";
import { TRIMMED, trimLog } from "./trim.ts";

/** Hands the outbox's events to the app's subscriptions, with retries and dead letters, and trims the log. */
export const delivery: Feature = {
  tables: (objects, { config }) =>
    config.keepEvents && objects.some(({ builtIn }) => builtIn) ? [TRIMMED] : [],
  operations: EVENT_OPERATIONS,
  consumersOf: ({ engine }, event) => engine.subscriptionsTo(event).map(({ name }) => name),
  consumer({ logic }, name) {
    const subscription = logic.subscriptions.get(name);
    return (
      subscription && {
        retries: doubling(subscription.attempts, subscription.backoffMs),
        handle: (attempt) => deliver(attempt, subscription),
      }
    );
  },
  upkeep: trimLog,
};
