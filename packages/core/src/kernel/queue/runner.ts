import { setImmediate } from "node:timers/promises";
import { describeError } from "@plinth/types";
import { runApart } from "../code/ambient.ts";
import type { Host } from "../host.ts";
import { PollSchedule } from "./poll-schedule.ts";
import type { Worker } from "./worker.ts";

/** Runs the lanes of one worker whenever there is reason to. */
export class Runner {
  readonly worker: Worker;
  readonly schedule: PollSchedule = new PollSchedule();
  readonly #host: Host;
  readonly #stopping: AbortSignal;
  readonly #running = new Map<string, Promise<void>>();
  /** The lanes that were woken since their last step began. */
  readonly #woken = new Set<string>();
  #isFailing = false;

  constructor(worker: Worker, host: Host, stopping: AbortSignal) {
    this.worker = worker;
    this.#host = host;
    this.#stopping = stopping;
  }

  wake(lanes: readonly string[] = this.worker.lanes()): void {
    if (this.#stopping.aborted) return;
    for (const lane of lanes) {
      this.#woken.add(lane);
      if (!this.#running.has(lane))
        this.#running.set(
          lane,
          runApart(() => this.#drain(lane)),
        );
    }
  }

  /** For work that has just been stored, and may also be due later. */
  notify(lanes?: readonly string[]): void {
    this.wake(lanes);
    this.schedule.request();
  }

  /** While all writes are heard of, an idle process asks the database next to nothing. */
  poll(): void {
    const { cluster, tasks } = this.#host;
    if (!this.worker.nextDueAt || !cluster.hearsAll) this.notify();
    else if (this.schedule.take())
      void tasks.start(
        runApart(() => this.#lookAhead()),
        (error) => {
          this.schedule.request();
          this.#report(error);
        },
      );
  }

  /** Resolves when the steps that are running have ended. */
  async idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }

  async #lookAhead(): Promise<void> {
    const dueAt = (await this.worker.nextDueAt?.()) ?? Infinity;
    this.#isFailing = false;
    if (dueAt <= Date.now()) this.wake();
    this.schedule.request(dueAt);
  }

  async #drain(lane: string): Promise<void> {
    try {
      while (this.#woken.has(lane)) {
        // The reply to the request that stored the work goes first.
        await setImmediate();
        this.#woken.delete(lane);
        if (this.#stopping.aborted) return;
        if (await this.worker.step(lane, this.#stopping)) this.#woken.add(lane);
        this.#isFailing = false;
      }
    } catch (error) {
      this.#report(error);
    } finally {
      this.#running.delete(lane);
    }
  }

  /** Once for each time that the store is away. */
  #report(error: unknown): void {
    if (!this.#isFailing)
      this.#host.logger.error({ error: describeError(error) }, this.worker.failure);
    this.#isFailing = true;
  }
}
