import type { Host } from "../host.ts";
import type { CommittedEvent, Listener } from "../listener.ts";
import { Runner } from "./runner.ts";
import type { Worker } from "./worker.ts";

/** The one loop behind all background work. It wakes a worker when a commit concerns it, and otherwise on one timer. */
export class Poller implements Listener {
  readonly #host: Host;
  readonly #stopping = new AbortController();
  readonly #runners: readonly Runner[];
  /** Those whose workers have lanes in this app. */
  #active: readonly Runner[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(host: Host, workers: readonly Worker[]) {
    this.#host = host;
    this.#runners = workers.map((worker) => new Runner(worker, host, this.#stopping.signal));
  }

  /** Call it again after a reload. In an app with no background work, it does nothing at all. */
  start(): void {
    this.#pause();
    this.#active = this.#runners.filter(({ worker }) => worker.lanes().length > 0);
    if (this.#active.length === 0 || this.#stopping.signal.aborted) return;
    this.#host.listeners.add(this);
    for (const { worker, schedule } of this.#active)
      if (worker.nextDueAt) this.#host.cluster.follow(schedule);

    const tickMs = Math.min(...this.#active.map(({ worker }) => worker.pollMs));
    let ticks = 0;
    this.#timer = setInterval(() => this.#tick(++ticks, tickMs), tickMs).unref();
    this.missed();
  }

  wants(name: string): boolean {
    return this.#active.some(({ worker }) => worker.lanesFor(name).length > 0);
  }

  hear({ name }: CommittedEvent): void {
    for (const runner of this.#active) {
      const lanes = runner.worker.lanesFor(name);
      if (lanes.length > 0) runner.notify(lanes);
    }
  }

  missed(): void {
    for (const runner of this.#active) runner.notify();
  }

  /** Resolves when nothing is due for the workers that can tell. What has failed waits for its next attempt. */
  async settle(): Promise<void> {
    const runners = this.#active.filter(({ worker }) => worker.nextDueAt);
    for (;;) {
      await this.#host.tasks.finish();
      await Promise.all(runners.map((runner) => runner.idle()));
      const times = await Promise.all(
        runners.map(({ worker }) => worker.nextDueAt?.() ?? Infinity),
      );
      if (Math.min(...times) > Date.now() || this.#stopping.signal.aborted) return;
      for (const runner of runners) runner.wake();
    }
  }

  /** Waits for the steps that are running. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    this.#pause();
    await Promise.all(this.#runners.map((runner) => runner.idle()));
  }

  #tick(ticks: number, tickMs: number): void {
    for (const runner of this.#active)
      if (ticks % Math.round(runner.worker.pollMs / tickMs) === 0) runner.poll();
  }

  #pause(): void {
    clearInterval(this.#timer);
    this.#host.listeners.delete(this);
    for (const { schedule } of this.#active) this.#host.cluster.unfollow(schedule);
  }
}
