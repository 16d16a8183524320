import { allOf, anyOf, type Condition } from "@plinth/types";
import type { Engine } from "../engine.ts";
import type { AppHandle } from "../feature.ts";
import type { Session } from "../session.ts";
import { AT_ONCE, forConsumer, headOf, type QueueEntry, readQueue, reschedule } from "./queue.ts";
import type { Worker } from "./worker.ts";

/** Finds what other processes have stored, and what is due again. */
const POLL_MS = 250;
/** Nothing tells of it when the operator retries or skips a dead letter. */
const DEAD_LETTER_POLL_MS = 2_000;
/** The entry before it wakes it sooner. This is in case that was missed, as it can be between two processes. */
const WAIT_BEHIND_MS = 5_000;
const ENTRIES_AT_ONCE = 100;

/** One kind of consumer of the queue, such as the app's subscriptions. */
export interface Consumers {
  readonly failure: string;
  names(engine: Engine): readonly string[];
  namesFor(engine: Engine, event: string): readonly string[];
  /** Tries one entry, and acknowledges or reschedules it. Gives false if another process has it. */
  handle(engine: Engine, entry: QueueEntry): Promise<boolean>;
}

function trusted(engine: Engine): Session {
  return engine.session({ isSystem: true }, "library");
}

function findDue(session: Session, consumer: string): Promise<QueueEntry[]> {
  return readQueue(session, {
    where: allOf([
      forConsumer(consumer),
      { op: "<=", column: "due_at", value: new Date().toISOString() },
    ]),
    order: ["due_at", "id"].map((column) => ({ column, descending: false })),
    limit: ENTRIES_AT_ONCE,
  });
}

function timeOf(entry: QueueEntry | undefined): number {
  return entry?.due_at ? Date.parse(entry.due_at) : Infinity;
}

async function nextDueAt(session: Session, consumers: readonly string[]): Promise<number> {
  const ours = anyOf(consumers.map(forConsumer));
  const order = [{ column: "due_at", descending: false }];
  const first = async (where: Condition): Promise<QueueEntry | undefined> =>
    (await readQueue(session, { where, order, limit: 1 }))[0];
  const earliest = await first(ours);
  if (earliest?.due_at !== null) return timeOf(earliest);
  const living = await first(allOf([ours, { op: ">=", column: "due_at", value: AT_ONCE }]));
  return Math.min(timeOf(living), Date.now() + DEAD_LETTER_POLL_MS);
}

async function handleInOrder(
  engine: Engine,
  consumers: Consumers,
  entry: QueueEntry,
): Promise<boolean> {
  const session = trusted(engine);
  const isFirst = entry.stream === null || (await headOf(session, entry))?.id === entry.id;
  if (isFirst) return consumers.handle(engine, entry);
  return reschedule(session, entry, {
    due_at: new Date(Date.now() + WAIT_BEHIND_MS).toISOString(),
  });
}

/** The worker that feeds these consumers from the queue. Each has a lane of its own. */
export function queueWorker(app: AppHandle, consumers: Consumers): Worker {
  return {
    failure: consumers.failure,
    pollMs: POLL_MS,
    lanes: () => consumers.names(app.engine),
    lanesFor: (event) => consumers.namesFor(app.engine, event),
    nextDueAt: () => app.use((engine) => nextDueAt(trusted(engine), consumers.names(engine))),
    async step(consumer, stopping) {
      let hasMovedOn = false;
      for (const entry of await app.use((engine) => findDue(trusted(engine), consumer))) {
        if (stopping.aborted) break;
        if (await app.use((engine) => handleInOrder(engine, consumers, entry))) hasMovedOn = true;
      }
      return hasMovedOn;
    },
  };
}
