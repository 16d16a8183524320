import type { Follower } from "../cluster/cluster.ts";

/** The topic under which processes tell each other that they have changed the queue. */
export const QUEUE_TOPIC = "queued";

/** Finds work of which nobody has told, such as that of a commit whose answer was lost. */
const LONGEST_REST_MS = 60_000;

/** Says when a worker has reason to poll the database: another process has queued work or gone, or a set time has come. */
export class PollSchedule implements Follower {
  readonly topic: string = QUEUE_TOPIC;
  #dueAt = 0;

  /** Gives whether to poll now, and if so counts that as done. */
  take(): boolean {
    if (Date.now() < this.#dueAt) return false;
    this.#dueAt = Date.now() + LONGEST_REST_MS;
    return true;
  }

  /** Asks for a poll by this time, or else at once. */
  request(at = 0): void {
    this.#dueAt = Math.min(this.#dueAt, at);
  }

  hear(): void {
    this.request();
  }

  left(): void {
    this.request();
  }

  missed(): void {
    this.request();
  }
}
