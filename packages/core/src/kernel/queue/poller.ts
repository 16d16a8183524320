import { setTimeout as sleep } from "node:timers/promises";
import type { Host } from "../host.ts";
import type { CommittedEvent, Listener } from "../listener.ts";
import { Runner } from "./runner.ts";
import type { Worker } from "./worker.ts";

/** While another process has all that is due. */
const SETTLE_PAUSE_MS = 20;

/** The one loop behind all background work. It wakes a worker when a commit concerns it, and otherwise on one timer. */
export class Poller implements Listener {
  readonly #host: Host;
  readonly #stopping = new AbortController();
  readonly #runners: ReadonlyMap<Worker, Runner>;
  /** Those whose workers have something to do in this app. */
  readonly #active = new Set<Runner>();
  #isStarted = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(host: Host, workers: readonly Worker[]) {
    this.#host = host;
    this.#runners = new Map(
      workers.map((worker) => [worker, new Runner(worker, host, this.#stopping.signal)]),
    );
  }

  /** Call it again after a reload. In an app with no background work, it does nothing at all. */
  start(): void {
    this.#isStarted = true;
    for (const [worker, runner] of this.#runners) if (worker.isNeeded()) this.#active.add(runner);
    clearInterval(this.#timer);
    if (this.#active.size === 0 || this.#stopping.signal.aborted) return;

    for (const { worker, schedule } of this.#active) {
      if (worker.lanesFor) this.#host.listeners.add(this);
      if (worker.hearsAll) this.#host.cluster.follow(schedule);
    }
    const tickMs = Math.min(...[...this.#active].map(({ worker }) => worker.pollMs));
    let ticks = 0;
    this.#timer = setInterval(() => this.#tick(++ticks, tickMs), tickMs).unref();
    this.missed();
  }

  /** The worker has been given work, which in these lanes is due already. */
  notify(worker: Worker, lanes: readonly string[]): void {
    const runner = this.#runners.get(worker);
    if (!runner || !this.#isStarted) return;
    if (!this.#active.has(runner)) {
      this.#active.add(runner);
      this.start();
    }
    runner.wake(lanes);
    runner.schedule.request();
  }

  wants(name: string): boolean {
    return [...this.#active].some(({ worker }) => worker.lanesFor?.(name).length);
  }

  hear({ name }: CommittedEvent): void {
    for (const runner of this.#active) runner.wake(runner.worker.lanesFor?.(name) ?? []);
  }

  missed(): void {
    for (const runner of this.#active) runner.lookAhead();
  }

  /** Resolves when nothing is due for the worker, to the milliseconds until something is. What has failed waits for its next attempt. */
  async settle(worker: Worker): Promise<number> {
    const [runner, { tasks }] = [this.#runners.get(worker) as Runner, this.#host];
    for (let round = 0; !this.#stopping.signal.aborted; round++) {
      await runner.idle();
      await tasks.finish();
      // The app's clock may have moved.
      runner.schedule.request();
      const agenda = [...(await worker.agenda())];
      const due = agenda.flatMap(([lane, waitMs]) => (waitMs <= 0 ? lane : []));
      if (due.length === 0 && runner.isIdle && tasks.isIdle)
        return Math.min(...agenda.map(([, waitMs]) => waitMs));
      if (round > 10) await sleep(SETTLE_PAUSE_MS);
      runner.wake(due);
    }
    return Infinity;
  }

  /** Waits for the steps that are running. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    clearInterval(this.#timer);
    this.#host.listeners.delete(this);
    for (const { schedule } of this.#active) this.#host.cluster.unfollow(schedule);
    await Promise.all([...this.#runners.values()].map((runner) => runner.idle()));
  }

  #tick(ticks: number, tickMs: number): void {
    for (const runner of this.#active)
      if (ticks % Math.round(runner.worker.pollMs / tickMs) === 0) runner.poll();
  }
}
