import { setTimeout as sleep } from "node:timers/promises";
import { type LiveQuery, runApart, type Session, type Watch } from "@plinth/core";
import { type ErrorBody, type Json, PlinthError } from "@plinth/types";
import type { Interest, Peer } from "./peer.ts";

const SHORTEST_PAUSE_MS = 50;
/** A list that is slow to read gets at most a fifth of the time, however often it changes. */
const PAUSE_PER_READ = 4;
const PAUSE_AFTER_FAULT_MS = 2_000;

/** How a live list reaches its listener and the engine. */
export interface ListLine {
  readonly peer: Peer;
  use<T>(work: () => Promise<T>): Promise<T>;
  send(change: Json): void;
  fail(error: ErrorBody): void;
  describe(error: unknown): ErrorBody;
}

/** Reads a live query again whenever it is stale. Changes that come during a read or its pause share the next one. */
export class LiveList implements Interest {
  readonly #query: LiveQuery;
  readonly #line: ListLine;
  #isStale = false;
  #isReading = false;

  constructor(query: LiveQuery, line: ListLine) {
    this.#query = query;
    this.#line = line;
  }

  /** A new plan means new rights, or more to listen to. */
  plan(session: Session): Watch {
    const watch = this.#query.watch(session);
    this.tell();
    return watch;
  }

  tell(): void {
    this.#isStale = true;
    if (!this.#isReading) void runApart(() => this.#keepUp());
  }

  fail(error: ErrorBody): void {
    this.#line.fail(error);
  }

  async #keepUp(): Promise<void> {
    const { peer, use } = this.#line;
    this.#isReading = true;
    for (let pause = 0; ; ) {
      await sleep(pause, undefined, { ref: false });
      if (!this.#isStale || !peer.hears(this)) break;
      this.#isStale = false;
      pause = await use(() => this.#read()).catch((error) => this.#afterFailure(error));
    }
    this.#isReading = false;
  }

  /** Gives the pause until the next read. */
  async #read(): Promise<number> {
    const { peer, send } = this.#line;
    const started = performance.now();
    const session = await peer.refresh();
    if (!session) return 0;
    const { change, needsNewWatch } = await this.#query.read(session);
    if (!peer.hears(this)) return 0;
    if (change) send(change);
    if (needsNewWatch) {
      peer.forget(this);
      peer.listen(this);
    }
    return Math.max(SHORTEST_PAUSE_MS, (performance.now() - started) * PAUSE_PER_READ);
  }

  /** A store that is away is waited for. Anything else ends the list. */
  #afterFailure(error: unknown): number {
    const body = this.#line.describe(error);
    this.#isStale = error instanceof PlinthError && error.status === 503;
    if (!this.#isStale) {
      this.#line.peer.forget(this);
      this.fail(body);
    }
    return PAUSE_AFTER_FAULT_MS;
  }
}
