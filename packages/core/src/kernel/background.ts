/** Long enough for a hook that only writes, so that its caller sees the outcome. Too short to matter if it sends mail. */
const REPLY_WAITS_MS = 100;

/** Work that no reply waits for, and that a shutdown does. */
export class BackgroundTasks {
  readonly #running = new Set<Promise<void>>();

  get isIdle(): boolean {
    return this.#running.size === 0;
  }

  start(work: Promise<unknown>, onFailure: (error: unknown) => void): Promise<void> {
    const running: Promise<void> = work
      .then(() => {}, onFailure)
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
    return running;
  }

  /** Also waits for those that the running ones start. */
  async finish(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}

/** The app's code that follows one commit. It runs in order, and the reply waits for it only briefly. */
export class AfterCommitQueue {
  #last: Promise<unknown> = Promise.resolve();
  #grace: Promise<void> | undefined;

  add(
    tasks: BackgroundTasks,
    step: () => Promise<void>,
    onFailure: (error: unknown) => void,
  ): Promise<unknown> {
    this.#last = tasks.start(this.#last.then(step), onFailure);
    this.#grace ??= new Promise((resolve) => setTimeout(resolve, REPLY_WAITS_MS).unref());
    return Promise.race([this.#last, this.#grace]);
  }
}
