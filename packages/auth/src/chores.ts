/** Work that no reply waits for, and that a shutdown does. */
export class Chores {
  readonly #running = new Set<Promise<void>>();

  start(work: Promise<unknown>, onFailure: (error: unknown) => void): void {
    const running: Promise<void> = work
      .then(() => {}, onFailure)
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }

  async finish(): Promise<void> {
    await Promise.all(this.#running);
  }
}
