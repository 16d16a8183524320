import type { Capabilities } from "@plinth/types";
import { NO_BACKING } from "./backing.ts";
import { CachedDriver } from "./cached-driver.ts";

/** Keeps records in memory, for tests. They are gone when the process ends. */
export class MemoryDriver extends CachedDriver {
  readonly capabilities: Capabilities = { persistent: false, exclusive: true, strict: false };
  readonly description = "memory";

  constructor() {
    super(NO_BACKING);
  }
}
