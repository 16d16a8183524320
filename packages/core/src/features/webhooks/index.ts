import type { Feature } from "../../kernel/feature.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { RECEIVED, receiveEvent } from "./receive.ts";
import { WEBHOOK_CONSUMER } from "./send.ts";

/** Standard Webhooks in both directions: those that automations send, and those of `event_sources`, which become events. */
export const webhooks: Feature = {
  tables: (objects, { config }) =>
    config.eventSources.size > 0 && objects.some(({ builtIn }) => builtIn) ? [RECEIVED] : [],
  operations: [receiveEvent],
  consumer: (_engine, name) => (jobOf(name)?.kind === "webhook" ? WEBHOOK_CONSUMER : undefined),
};
