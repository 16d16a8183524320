import type { BackgroundTasks, Engine } from "@plinth/core";
import { boundedTo, type Logger, reasonOf } from "@plinth/types";
import { LRUCache } from "lru-cache";
import { fromNow, transactionOf } from "../data/tables.ts";

const NOTE_EVERY_MS = 60_000;

/** Keeps each developer key's `last_used_at` right to the minute, without making a request wait for a write. */
export class KeyUse {
  readonly #tasks: BackgroundTasks;
  readonly #logger: Logger;
  readonly #noted = new LRUCache<string, Promise<unknown>>({
    ...boundedTo(10_000),
    ttl: NOTE_EVERY_MS,
  });

  constructor(tasks: BackgroundTasks, logger: Logger) {
    this.#tasks = tasks;
    this.#logger = logger;
  }

  note(engine: Engine, key: string): void {
    if (this.#noted.has(key)) return;
    const { table } = engine.model.builtIns.developer_keys;
    const writing = engine
      .session({ isSystem: true }, "library")
      .atomically("record", async (session) =>
        (await transactionOf(session)).update(table.name, key, { last_used_at: fromNow(0) }),
      );
    this.#noted.set(key, writing);
    this.#tasks.start(writing, (error) =>
      this.#logger.warn({ key, reason: reasonOf(error) }, "a key's last use was not stored"),
    );
  }

  /** Resolves once every use so far is stored. */
  async flush(): Promise<void> {
    await Promise.allSettled(this.#noted.values());
  }
}
