/** The lanes that have work, each with the milliseconds until it is due. */
export type Agenda = ReadonlyMap<string, number>;

/**
 * Background work whose to-do list is in the database, and so outlives the process. The work is split
 * into lanes. Each lane runs by itself, one step at a time, so a slow one holds up no other.
 */
export interface Worker {
  /** What the log says when a step throws. It is said once, until a step succeeds again. */
  readonly failure: string;
  /** How often to look for work of which nobody has told. */
  readonly pollMs: number;
  /** Until it is needed or is told of work, the worker costs nothing. It is asked again after a reload. */
  isNeeded(): boolean;
  agenda(): Promise<Agenda>;
  /** The lanes for which a committed event of this name may mean work. */
  lanesFor?(event: string): readonly string[];
  /** Whether it is told of all new work, so that its agenda need not be asked for at each poll. */
  hearsAll?(): boolean;
  /** Does some of what is due, and says whether there may be more. `stopping` aborts when the app closes. */
  step(lane: string, stopping: AbortSignal): Promise<boolean>;
}
