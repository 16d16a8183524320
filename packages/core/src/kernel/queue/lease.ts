import { randomUUID } from "node:crypto";
import { idIs, nearestInstant } from "@plinth/types";
import type { Session } from "../session.ts";
import type { QueueEntry } from "./entry.ts";
import { change, readQueue, reschedule } from "./queue.ts";

/** After a crash, this is how long the entry waits for another process. */
const LEASE_MS = 15_000;
const RENEW_MS = 4_000;

function nextEnd({ clock }: Session): string {
  return nearestInstant(clock.now() + LEASE_MS);
}

/** One process's hold on an entry, with no transaction open. The entry is not due for as long as it is renewed. */
export class Lease {
  readonly #session: Session;
  readonly #entry: QueueEntry;

  private constructor(session: Session, entry: QueueEntry) {
    this.#session = session;
    this.#entry = entry;
  }

  /** Gives nothing if another process has the entry. */
  static async take(session: Session, entry: QueueEntry): Promise<Lease | undefined> {
    const changes = { lease: randomUUID(), due_at: nextEnd(session) };
    const isOurs = await reschedule(session, entry, changes);
    return isOurs ? new Lease(session, { ...entry, ...changes }) : undefined;
  }

  async during(work: () => Promise<unknown>): Promise<void> {
    // If a renewal fails, the next may not. At worst the work is done twice.
    const renew = (): void => void this.change({ due_at: nextEnd(this.#session) }).catch(() => {});
    const timer = setInterval(renew, RENEW_MS).unref();
    await work().finally(() => clearInterval(timer));
  }

  /** Does nothing if the entry has gone, or to another process. */
  change(changes: Partial<QueueEntry>): Promise<void> {
    const { id, lease } = this.#entry;
    return this.#session.atomically("record", async (inside) => {
      const [current] = await readQueue(inside, { where: idIs(id), lock: "update" });
      if (current?.lease === lease) await change(inside, current, changes);
    });
  }
}
