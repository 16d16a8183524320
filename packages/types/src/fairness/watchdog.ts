import type { Stop } from "./asker.ts";

/** Node's timers. The console compiles this package without Node's types, and never runs this file. */
interface Timer {
  unref(): Timer;
}
declare function setInterval(callback: () => void, ms: number): Timer;
declare function clearInterval(timer: Timer | undefined): void;

const EVERY_MS = 50;

/** Asks the `Stop` of all the work that it watches, on one timer. A timer for each would slow every quick read. */
export class Watchdog {
  readonly #checks = new Set<() => void>();
  #timer: Timer | undefined;

  /** Calls `interrupt` each time that there is a reason to stop, until the function that it returns is called. */
  watch(stop: Stop, interrupt: (reason: Error) => void): () => void {
    const check = (): void => {
      const reason = stop();
      if (reason) interrupt(reason);
    };
    this.#checks.add(check);
    this.#timer ??= setInterval(() => this.#checkAll(), EVERY_MS).unref();
    return () => void this.#checks.delete(check);
  }

  /** The work's result. If it fails after it was interrupted, the reason stands in for its error. */
  async guard<T>(work: Promise<T>, stop: Stop, interrupt: () => void): Promise<T> {
    let stopped: Error | undefined;
    const release = this.watch(stop, (reason) => {
      stopped = reason;
      interrupt();
    });
    try {
      return await work;
    } catch (error) {
      throw stopped ?? error;
    } finally {
      release();
    }
  }

  #checkAll(): void {
    for (const check of this.#checks) check();
    if (this.#checks.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
