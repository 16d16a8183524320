import { setImmediate } from "node:timers/promises";
import { allOf, anyOf, type Condition, describeError } from "@plinth/types";
import { PollSchedule } from "../../kernel/cluster/poll-schedule.ts";
import { runApart } from "../../kernel/code/ambient.ts";
import type { Engine } from "../../kernel/engine.ts";
import type { CommittedEvent, Listener } from "../../kernel/host.ts";
import {
  AT_ONCE,
  type Delivery,
  forSubscription,
  readDeliveries,
} from "../../kernel/queue/queue.ts";
import { deliver } from "./deliver.ts";

/** Finds what other processes have stored, and what is due again. */
const POLL_MS = 250;
/** Nothing tells of it when the operator retries or skips a dead letter. */
const DEAD_LETTER_POLL_MS = 2_000;
const DELIVERIES_AT_ONCE = 100;

export interface Serving {
  engine(): Engine;
  /** Runs work on the engine of the moment, which is not swapped meanwhile. */
  use<T>(work: (engine: Engine) => Promise<T>): Promise<T>;
}

/** Delivers events. Each subscription takes its own one at a time, so a slow one holds up no other. */
export class Dispatcher implements Listener {
  readonly #serving: Serving;
  readonly #draining = new Map<string, Promise<void>>();
  readonly #schedule = new PollSchedule();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;
  #isFailing = false;

  constructor(serving: Serving) {
    this.#serving = serving;
  }

  /** Call it again after a reload. With no subscription it does nothing at all. */
  start(): void {
    const { logic, host } = this.#serving.engine();
    clearInterval(this.#timer);
    host.listeners.delete(this);
    if (logic.subscriptions.size === 0 || this.#isStopped) return;
    host.listeners.add(this);
    host.cluster.follow(this.#schedule);
    this.#timer = setInterval(() => this.#poll(), POLL_MS).unref();
    this.missed();
  }

  wants(name: string): boolean {
    return this.#serving.engine().subscriptionsTo(name).length > 0;
  }

  hear(engine: Engine, { name }: CommittedEvent): void {
    for (const subscription of engine.subscriptionsTo(name)) this.#wake(subscription.name);
    this.#schedule.request();
  }

  missed(): void {
    this.#wakeAll();
    this.#schedule.request();
  }

  /** Resolves when nothing is due. What has failed waits for its next attempt. */
  async settle(): Promise<void> {
    const engine = this.#serving.engine();
    for (;;) {
      await engine.host.tasks.finish();
      await Promise.all(this.#draining.values());
      const due = await Promise.all(
        [...engine.logic.subscriptions.keys()].map((name) => findDue(engine, name)),
      );
      if (due.flat().length === 0 || this.#isStopped) return;
      this.#wakeAll();
    }
  }

  /** Waits for the handlers that are running. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    clearInterval(this.#timer);
    await Promise.all(this.#draining.values());
  }

  /** While all writes are heard of, an idle process asks the database next to nothing. */
  #poll(): void {
    const { cluster, tasks } = this.#serving.engine().host;
    if (!cluster.hearsAll) this.missed();
    else if (this.#schedule.take())
      void tasks.start(
        runApart(() => this.#lookAhead()),
        (error) => {
          this.#schedule.request();
          this.#report(error);
        },
      );
  }

  async #lookAhead(): Promise<void> {
    const dueAt = await this.#serving.use(nextDueAt);
    this.#isFailing = false;
    if (dueAt <= Date.now()) this.#wakeAll();
    this.#schedule.request(dueAt);
  }

  #wakeAll(): void {
    for (const name of this.#serving.engine().logic.subscriptions.keys()) this.#wake(name);
  }

  #wake(name: string): void {
    if (this.#isStopped || this.#draining.has(name)) return;
    const draining = runApart(() => this.#drain(name)).catch((error) => this.#report(error));
    this.#draining.set(
      name,
      draining.finally(() => this.#draining.delete(name)),
    );
  }

  async #drain(name: string): Promise<void> {
    for (;;) {
      // The reply to the request that stored the event goes first.
      await setImmediate();
      const due = this.#isStopped ? [] : await this.#serving.use((engine) => findDue(engine, name));
      this.#isFailing = false;
      let hasMovedOn = false;
      for (const delivery of due) {
        await this.#serving.use(async (engine) => {
          const subscription = engine.logic.subscriptions.get(name);
          if (subscription && !this.#isStopped && (await deliver(engine, subscription, delivery)))
            hasMovedOn = true;
        });
      }
      if (!hasMovedOn) return;
    }
  }

  /** Once for each time that the store is away. */
  #report(error: unknown): void {
    if (!this.#isFailing)
      this.#serving
        .engine()
        .host.logger.error({ error: describeError(error) }, "events cannot be delivered for now");
    this.#isFailing = true;
  }
}

async function findDue(engine: Engine, name: string): Promise<Delivery[]> {
  if (!engine.logic.subscriptions.has(name)) return [];
  return readDeliveries(engine.session({ isSystem: true }, "library"), {
    where: allOf([
      forSubscription(name),
      { op: "<=", column: "due_at", value: new Date().toISOString() },
    ]),
    order: ["due_at", "id"].map((column) => ({ column, descending: false })),
    limit: DELIVERIES_AT_ONCE,
  });
}

/** When a delivery may next be due. */
async function nextDueAt(engine: Engine): Promise<number> {
  const ours = anyOf([...engine.logic.subscriptions.keys()].map(forSubscription));
  const first = async (where: Condition): Promise<Delivery | undefined> => {
    const order = [{ column: "due_at", descending: false }];
    const session = engine.session({ isSystem: true }, "library");
    return (await readDeliveries(session, { where, order, limit: 1 }))[0];
  };
  const earliest = await first(ours);
  if (earliest?.due_at !== null) return timeOf(earliest);
  const living = await first(allOf([ours, { op: ">=", column: "due_at", value: AT_ONCE }]));
  return Math.min(timeOf(living), Date.now() + DEAD_LETTER_POLL_MS);
}

function timeOf(delivery: Delivery | undefined): number {
  return delivery?.due_at ? Date.parse(delivery.due_at) : Infinity;
}
