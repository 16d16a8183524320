/** How often something has happened since its window began. */
export interface Count {
  readonly count: number;
  readonly msLeft: number;
}

/** Counts that start again when their window is over. */
export interface Counts {
  /** Adding 0 only looks. */
  add(key: string, by: number, windowMs: number): Promise<Count>;
  reset(key: string): Promise<void>;
}

export interface Hearing {
  /**
   * Messages from one sender come in order, and a process hears its own too. An empty one only says
   * that the line works, which lets a process that is alone stay silent.
   */
  message(text: string): void;
  /** It listens from now on. What was sent before is lost to it. */
  connected(): void;
}

export interface Line {
  /** Drops the connection, and makes another. */
  reconnect(): void;
  close(): Promise<void>;
}

/** What a store offers to processes that share it. */
export interface Coordinator extends Counts {
  /** Keeps trying until it is closed. */
  listen(hearing: Hearing): Line;
  send(text: string): Promise<void>;
  /** Deletes the counts whose window is over. */
  sweep(): Promise<void>;
}
