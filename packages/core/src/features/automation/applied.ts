import { createHash } from "node:crypto";
import type { Automation, Model } from "@plinth/schema";
import { INTERNAL_PREFIX, type Table } from "@plinth/types";

/** The automations that the queue's timers and schedules were made for. */
export const APPLIED: Table = {
  name: `${INTERNAL_PREFIX}automations`,
  columns: ["id", "subject", "definition"].map((name) => ({ name, kind: "text" })),
  indexes: [],
};

export type Applied = {
  /** The automation's name. */
  id: string;
  /** Its kind of trigger, and its table. Entries that were made for another are of no use. */
  subject: string;
  /** A digest of all else that decides its timers. */
  definition: string;
};

/** What changes records without a write: migration files, and computed values that are worked out again. */
function rewritesOf({ migrations, computed }: Model): unknown {
  return [migrations.map(({ checksum }) => checksum), computed.map(({ field }) => field.rules)];
}

export function appliedFor(model: Model, { name, object, trigger }: Automation): Applied {
  const facts = [
    "definition" in trigger && trigger.definition,
    "reads" in trigger && rewritesOf(model),
  ];
  return {
    id: name,
    subject: `${trigger.kind} ${object?.table.name ?? ""}`,
    definition: createHash("sha256").update(JSON.stringify(facts)).digest("base64url"),
  };
}
