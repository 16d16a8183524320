import { allOf, describeError, nearestInstant } from "@plinth/types";
import type { Engine } from "../engine.ts";
import type { AppHandle } from "../feature.ts";
import type { Session } from "../session.ts";
import { BY_DUE, dueTimes } from "./agenda.ts";
import { QueueAttempt } from "./attempt.ts";
import type { Consumer } from "./consumer.ts";
import { AT_ONCE, type QueueEntry } from "./entry.ts";
import { forConsumer, headOf, readQueue, reschedule } from "./queue.ts";
import type { Agenda, Worker } from "./worker.ts";

/** Finds what other processes have stored, and what has become due. */
const POLL_MS = 250;
/** The entry before it wakes it sooner. This is in case that was missed, as it can be between two processes. */
const WAIT_BEHIND_MS = 5_000;
const ENTRIES_AT_ONCE = 100;

function trusted(engine: Engine): Session {
  return engine.session({ isSystem: true }, "library");
}

function consumerNamed(engine: Engine, name: string): Consumer | undefined {
  return engine.features.flatMap((feature) => feature.consumer?.(engine, name) ?? [])[0];
}

function findDue(session: Session, consumer: string): Promise<QueueEntry[]> {
  return readQueue(session, {
    where: allOf([
      forConsumer(consumer),
      { op: ">=", column: "due_at", value: AT_ONCE },
      { op: "<=", column: "due_at", value: session.clock.instant() },
    ]),
    order: [...BY_DUE, { column: "id", descending: false }],
    limit: ENTRIES_AT_ONCE,
  });
}

async function tryInOrder(
  engine: Engine,
  entry: QueueEntry,
  stopping: AbortSignal,
): Promise<boolean> {
  const [session, consumer] = [trusted(engine), consumerNamed(engine, entry.subscription)];
  if (!consumer) return false;
  const isFirst = entry.stream === null || (await headOf(session, entry))?.id === entry.id;
  if (isFirst) return new QueueAttempt(engine, entry, stopping).by(consumer);
  const due_at = nearestInstant(session.clock.now() + WAIT_BEHIND_MS);
  return reschedule(session, entry, { due_at });
}

/** Feeds every consumer from the queue. Each has a lane of its own. */
export class QueueWorker implements Worker {
  readonly failure = "events cannot be delivered for now";
  readonly pollMs: number = POLL_MS;
  readonly #app: AppHandle;
  /** The attempts that run side by side, by consumer and entry. */
  readonly #underWay = new Map<string, Map<string, Promise<void>>>();

  constructor(app: AppHandle) {
    this.#app = app;
  }

  isNeeded(): boolean {
    const { logicFiles, automations, config } = this.#app.engine.model;
    return (
      logicFiles.length + automations.size > 0 ||
      config.mail?.url !== undefined ||
      config.backups !== undefined
    );
  }

  hearsAll(): boolean {
    const { engine } = this.#app;
    const { exclusive } = engine.driver(engine.model.builtIns.users.datasource).capabilities;
    return exclusive || engine.host.cluster.hearsAll;
  }

  /** What this process has no consumer for is left to one that has. */
  agenda(): Promise<Agenda> {
    return this.#app.use(async (engine) => {
      const session = trusted(engine);
      const times = [...(await dueTimes(session))].filter(([name]) => consumerNamed(engine, name));
      return new Map(times.map(([name, time]) => [name, time - session.clock.now()]));
    });
  }

  async step(name: string, stopping: AbortSignal): Promise<boolean> {
    const due = await this.#app.use((engine) => findDue(trusted(engine), name));
    const width = consumerNamed(this.#app.engine, name)?.width;
    if (width) return this.#startSideBySide(name, due, width, stopping);

    let hasMovedOn = false;
    for (const entry of due) {
      if (stopping.aborted) break;
      if (await this.#app.use((engine) => tryInOrder(engine, entry, stopping))) hasMovedOn = true;
    }
    return hasMovedOn;
  }

  /** It does not wait for the last of them, so that one slow answer holds up no later entry. */
  async #startSideBySide(
    name: string,
    due: readonly QueueEntry[],
    width: number,
    stopping: AbortSignal,
  ): Promise<boolean> {
    const { tasks, logger } = this.#app.engine.host;
    const underWay = this.#underWay.get(name) ?? new Map<string, Promise<void>>();
    this.#underWay.set(name, underWay);
    const report = (error: unknown): void =>
      logger.error({ error: describeError(error) }, this.failure);

    let hasMovedOn = false;
    for (const entry of due.filter(({ id }) => !underWay.has(id))) {
      while (underWay.size >= width) await Promise.race(underWay.values());
      if (stopping.aborted) break;
      const trying = tryInOrder(this.#app.engine, entry, stopping).then((wasOurs) => {
        hasMovedOn ||= wasOurs;
      });
      underWay.set(
        entry.id,
        tasks.start(trying, report).finally(() => underWay.delete(entry.id)),
      );
    }
    return hasMovedOn;
  }
}
