import type { Feature } from "../../kernel/feature.ts";
import { pauseAfter } from "../../kernel/queue/retries.ts";
import { BACKUP_CONSUMER, backupsOf, LEDGER } from "./ledger.ts";

const FIRST_PAUSE_MS = 60_000;

/**
 * Backups: archives of all that an app has stored. With `backups` in the config, one entry in the queue is due at the
 * schedule's next time, and the process that takes it makes the archive.
 */
export const backups: Feature = {
  tables: (objects, { config }) =>
    config.backups && objects.some(({ builtIn }) => builtIn) ? [LEDGER] : [],

  consumer(engine, name) {
    const config = name === BACKUP_CONSUMER ? backupsOf(engine) : undefined;
    if (!config) return undefined;
    return {
      // A schedule is never given up.
      retries: (failures) => pauseAfter(failures, FIRST_PAUSE_MS),
      // So that a reload does not wait for it.
      width: 1,
      handle: async (attempt) => (await import("./run.ts")).runBackup(attempt, config),
    };
  },

  async migrated(engine) {
    if (!engine.storedTables(engine.model.builtIns.users.datasource).has(LEDGER.name)) return;
    await (await import("./schedule.ts")).reconcile(engine);
  },
};
