import type { Feature } from "../../kernel/feature.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { doubling, pauseAfter } from "../../kernel/queue/retries.ts";
import { COMMAND_RETRIES } from "../jobs/commands.ts";
import { APPLIED } from "./applied.ts";
import { automationsOn, recordObserver } from "./triggers.ts";

/** A run's steps reach no other service, so what fails for a few seconds will go on failing. */
const RUN_RETRIES = doubling(5, 500);

/**
 * Automations: the `*.automation.yml` files at work. A write that sets one off adds an entry to the queue, due at once or
 * at its timer's time, and each entry is one run.
 */
export const automation: Feature = {
  tables: (objects, { automations }) =>
    automations.size > 0 && objects.some(({ builtIn }) => builtIn) ? [APPLIED] : [],
  observer: recordObserver,
  consumersOf: automationsOn,

  consumer({ model }, consumer) {
    const { kind, name = "" } = jobOf(consumer) ?? {};
    const found = model.automations.get(name);
    if (found && kind === "automation")
      return {
        retries: (failures, entry) =>
          (entry.data?.command ? COMMAND_RETRIES : RUN_RETRIES)(failures, entry),
        handle: async (attempt) => (await import("./run.ts")).runAutomation(attempt, found),
      };
    const trigger = found?.trigger;
    if (!found || kind !== "schedule" || trigger?.kind !== "schedule") return undefined;
    return {
      // A schedule is never given up.
      retries: (failures) => pauseAfter(failures, 1_000),
      handle: async (attempt) => (await import("./schedule.ts")).startRuns(attempt, found, trigger),
    };
  },

  async migrated(engine, isReload) {
    if (!engine.storedTables(engine.model.builtIns.users.datasource).has(APPLIED.name)) return;
    await (await import("./reconcile.ts")).reconcile(engine, isReload);
  },
};
