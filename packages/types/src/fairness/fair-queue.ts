import type { Stop } from "./asker.ts";
import { RoundRobin } from "./round-robin.ts";
import { Watchdog } from "./watchdog.ts";

/**
 * A number of places, such as connections, of which one caller may hold only a share. Those who wait take turns.
 *
 * ```ts
 * const leave = await queue.enter(asker.key, stopFor(asker));
 * await read().finally(leave);
 * ```
 */
export class FairQueue {
  readonly #share: number;
  readonly #held = new Map<string | undefined, number>();
  readonly #waiting = new RoundRobin<() => void>();
  readonly #watchdog = new Watchdog();
  #free: number;

  constructor(places: number, share: number = Math.ceil(places / 2)) {
    this.#free = places;
    this.#share = share;
  }

  /** Waits for a place, and gives the way to leave it. Work with no caller may take any that is free. */
  enter(caller: string | undefined, stop?: Stop): Promise<() => void> {
    const early = stop?.();
    if (early) return Promise.reject(early);
    if (this.#mayEnter(caller)) return Promise.resolve(this.#take(caller));
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        release?.();
        const reason = stop?.();
        if (reason) reject(reason);
        else resolve(this.#take(caller));
      };
      const giveUp = (reason: Error): void => {
        release?.();
        this.#waiting.delete(caller, admit);
        reject(reason);
      };
      const release = stop && this.#watchdog.watch(stop, giveUp);
      this.#waiting.add(caller, admit);
    });
  }

  #mayEnter(caller: string | undefined): boolean {
    return this.#free > 0 && (caller === undefined || (this.#held.get(caller) ?? 0) < this.#share);
  }

  #take(caller: string | undefined): () => void {
    this.#count(caller, 1);
    let hasLeft = false;
    return () => {
      if (hasLeft) return;
      hasLeft = true;
      this.#count(caller, -1);
      this.#admitWaiting();
    };
  }

  #count(caller: string | undefined, places: number): void {
    const held = (this.#held.get(caller) ?? 0) + places;
    if (held > 0) this.#held.set(caller, held);
    else this.#held.delete(caller);
    this.#free -= places;
  }

  #admitWaiting(): void {
    while (this.#free > 0) {
      const admit = this.#waiting.take((caller) => this.#mayEnter(caller));
      if (!admit) return;
      admit();
    }
  }
}
