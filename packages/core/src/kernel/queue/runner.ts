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
  #isLookingAhead = false;

  constructor(worker: Worker, host: Host, stopping: AbortSignal) {
    this.worker = worker;
    this.#host = host;
    this.#stopping = stopping;
  }

  get isIdle(): boolean {
    return this.#running.size === 0;
  }

  wake(lanes: readonly string[]): void {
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

  /** While all new work is heard of, an idle process asks the database next to nothing. */
  poll(): void {
    if (this.schedule.take() || !this.worker.hearsAll?.()) this.lookAhead();
  }

  /** Wakes the lanes that are due, and notes when the others will be. */
  lookAhead(): void {
    if (this.#isLookingAhead) {
      this.schedule.request();
      return;
    }
    this.#isLookingAhead = true;
    const looking = runApart(() => this.#followAgenda()).finally(() => {
      this.#isLookingAhead = false;
    });
    void this.#host.tasks.start(looking, (error) => {
      this.schedule.request();
      this.#report(error);
    });
  }

  /** Resolves when the steps that are running have ended. */
  async idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }

  async #followAgenda(): Promise<void> {
    const agenda = await this.worker.agenda();
    for (const [lane, waitMs] of agenda) {
      if (waitMs <= 0) this.wake([lane]);
      this.schedule.request(Date.now() + waitMs);
    }
    if (this.isIdle) this.#isFailing = false;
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
