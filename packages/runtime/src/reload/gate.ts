import { setTimeout as sleep } from "node:timers/promises";

/** One slow request must not hold up all the others for longer than this at a time. */
const LONGEST_HOLD_MS = 500;

/** Gives a reload a moment when no request is running, so that none sees two models or a table that has moved. */
export class Gate {
  #running = 0;
  #onIdle: (() => void) | undefined;
  #closed: Promise<void> | undefined;

  async pass<T>(request: () => T | Promise<T>): Promise<T> {
    while (this.#closed) await this.#closed;
    this.#running++;
    try {
      return await request();
    } finally {
      if (--this.#running === 0) this.#onIdle?.();
    }
  }

  /** Holds new requests, waits for those that are running, and does the work. One caller at a time. */
  async whileIdle<T>(work: () => Promise<T>, onDelay: () => void): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      let open = (): void => {};
      this.#closed = new Promise((resolve) => {
        open = resolve;
      });
      try {
        if (await this.becomesIdle()) return await work();
      } finally {
        this.#closed = undefined;
        open();
      }
      if (attempt === 0) onDelay();
      await this.becomesIdle();
    }
  }

  /** Whether the running requests end within this time. */
  async becomesIdle(ms: number = LONGEST_HOLD_MS): Promise<boolean> {
    if (this.#running === 0) return true;
    const idle = new Promise<boolean>((resolve) => {
      this.#onIdle = () => resolve(true);
    });
    return Promise.race([idle, sleep(ms, false, { ref: false })]);
  }
}
