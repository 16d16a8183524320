import type { Feature } from "../../kernel/feature.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { ERASURE_CONSUMER } from "./erase.ts";

/** Deletes a user for good, and takes their address and name out of what Plinth remembers of the past. */
export const erasure: Feature = {
  consumer: (_engine, name) => (jobOf(name)?.kind === "erasure" ? ERASURE_CONSUMER : undefined),
};
