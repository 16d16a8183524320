import { availableParallelism } from "node:os";
import type { Config } from "@plinth/schema";
import { msg, UnavailableError } from "@plinth/types";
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

/**
 * Hashes and checks passwords with bcrypt. It runs in worker threads, since one hash would stall every request
 * for a good while.
 */
export class PasswordHasher {
  readonly #config: Config;
  #pool: Promise<Tinypool> | undefined;
  #waiting = 0;

  constructor(config: Config) {
    this.#config = config;
  }

  hash(password: string): Promise<string> {
    return this.#run({ password, cost: this.#config.bcryptCost });
  }

  /** With no hash it does the same work, so that the time does not tell whether there is one. */
  async matches(password: string, hash: string | undefined): Promise<boolean> {
    const isMatch = await this.#run<boolean>({
      password,
      hash: hash ?? this.#prefix() + ".".repeat(53),
    });
    return isMatch && hash !== undefined;
  }

  /** Whether the hash was made at another cost than the config now asks for. */
  isStale(hash: string): boolean {
    return !hash.startsWith(this.#prefix());
  }

  #prefix(): string {
    return `$2b$${String(this.#config.bcryptCost).padStart(2, "0")}$`;
  }

  async #run<T>(task: object): Promise<T> {
    if (this.#waiting >= this.#config.limits.password_queue)
      throw new UnavailableError(
        msg`Too many passwords are waiting to be checked. Try again shortly.`,
      );
    this.#waiting++;
    try {
      this.#pool ??= startPool();
      return await (await this.#pool).run(task);
    } finally {
      this.#waiting--;
    }
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }
}
