import type { BackupsConfig } from "@plinth/schema";
import { INTERNAL_PREFIX, type Table } from "@plinth/types";
import type { Engine } from "../../kernel/engine.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";

/** The name of the schedule among the jobs. */
export const BACKUP_JOB = "plinth:backup";
export const BACKUP_CONSUMER: string = jobConsumer("schedule", BACKUP_JOB);

/** The archives that the schedule has made. Only what is noted here is ever removed. */
export const LEDGER: Table = {
  name: `${INTERNAL_PREFIX}backups`,
  columns: [
    { name: "id", kind: "text" },
    { name: "place", kind: "text" },
    { name: "made_at", kind: "datetime" },
  ],
  indexes: [],
};

export type LedgerRow = {
  /** The archive's name. */
  id: string;
  /** The folder or bucket that it went to. */
  place: string;
  made_at: string;
};

/** An app in memory has none, so that a test or a check never writes to where the real backups are. */
export function backupsOf(engine: Engine): BackupsConfig | undefined {
  const { config, builtIns } = engine.model;
  if (!config.backups) return undefined;
  const { persistent } = engine.driver(builtIns.users.datasource).capabilities;
  return persistent ? config.backups : undefined;
}
