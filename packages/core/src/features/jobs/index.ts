import type { Feature } from "../../kernel/feature.ts";
import { consumersInQueue } from "../../kernel/queue/agenda.ts";
import { commandConsumer, enqueueFor } from "./commands.ts";
import { JOB_OPERATIONS } from "./operations.ts";

/** Commands that run later, by `enqueue`, and the operator's view of all jobs: schedules, runs, mail and webhooks too. */
export const jobs: Feature = {
  operations: JOB_OPERATIONS,
  toolsFor: (session) => ({ enqueue: enqueueFor(session) }),
  consumer: commandConsumer,

  /** An app with no logic files does not watch the queue. But a program's hooks may have left jobs there. */
  async upkeep(engine) {
    const waiting = await consumersInQueue(engine.session({ isSystem: true }, "library"));
    if (waiting.length > 0) engine.host.onQueued([]);
  },
};
