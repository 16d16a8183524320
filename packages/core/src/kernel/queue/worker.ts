/**
 * A feature's background work, whose to-do list is in the database and so outlives the process. The
 * work is split into lanes. Each lane runs by itself, one step at a time, so a slow one holds up no other.
 */
export interface Worker {
  /** What the log says when a step throws. It is said once, until a step succeeds again. */
  readonly failure: string;
  /** How often to look for work of which nobody has told. */
  readonly pollMs: number;
  /** With none, the worker costs nothing. It is asked again after a reload. */
  lanes(): readonly string[];
  /** The lanes for which a committed event of this name may mean work. */
  lanesFor(event: string): readonly string[];
  /** Does some of what is due, and says whether there may be more. `stopping` aborts when the app closes. */
  step(lane: string, stopping: AbortSignal): Promise<boolean>;
  /** When work may next be due. A worker that can tell is not polled while this process hears of all writes. */
  nextDueAt?(): Promise<number>;
}
