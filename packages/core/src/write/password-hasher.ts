import { availableParallelism } from "node:os";
import type { Tinypool } from "tinypool";

const IDLE_MS = 1_000;

async function startPool(): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: new URL("./hash-worker.js", import.meta.url).href,
    minThreads: 0,
    // One core stays free for requests.
    maxThreads: Math.max(1, availableParallelism() - 1),
    idleTimeout: IDLE_MS,
    execArgv: [],
  });
}

/** Runs bcrypt in worker threads, since one hash would stall every request for a good while. */
export class PasswordHasher {
  readonly #cost: number;
  #pool: Promise<Tinypool> | undefined;

  constructor(cost: number) {
    this.#cost = cost;
  }

  async hash(password: string): Promise<string> {
    this.#pool ??= startPool();
    return (await this.#pool).run({ password, cost: this.#cost });
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }
}
