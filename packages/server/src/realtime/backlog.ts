import type { CommittedEvent } from "@plinth/core";
import { FairQueue } from "@plinth/types";
import type { Peer } from "./peer.ts";

/** The events that a stream may fall behind by. Then it is told to read afresh. */
export const MOST_WAITING = 50_000;
const CALLERS_AT_ONCE = 8;

/** Some events, in a list that all streams share. */
interface Batch {
  readonly events: readonly CommittedEvent[];
  /** How many events came before these. */
  readonly start: number;
  next?: Batch;
}

type Tell = (peer: Peer, events: readonly CommittedEvent[]) => Promise<void>;

/**
 * The events that each stream has yet to hear, in order. Deciding what a stream may hear can take long reads. So
 * a caller's streams are served one at a time, callers take turns, and a slow one falls behind alone.
 */
export class Backlog {
  readonly #tell: Tell;
  readonly #turns = new FairQueue(CALLERS_AT_ONCE, 1);
  /** The streams that are being served, each with the first batch that it has not begun. */
  readonly #places = new Map<Peer, Batch | undefined>();
  #last: Batch = { events: [], start: 0 };
  #staleBefore = 0;

  /** `tell` must not fail. */
  constructor(tell: Tell) {
    this.#tell = tell;
  }

  get #end(): number {
    return this.#last.start + this.#last.events.length;
  }

  add(events: readonly CommittedEvent[], peers: Iterable<Peer>): void {
    const batch = { events, start: this.#end };
    this.#last.next = batch;
    this.#last = batch;
    for (const [peer, place] of this.#places) {
      const isTooFarBehind = place !== undefined && batch.start - place.start > MOST_WAITING;
      if (isTooFarBehind) peer.wire.resync();
      if (isTooFarBehind || !place) this.#places.set(peer, batch);
    }
    for (const peer of peers) if (!this.#places.has(peer)) void this.#serve(peer);
  }

  /** No stream is told of the changes so far. Other events still arrive. */
  dropChanges(): void {
    this.#staleBefore = this.#end;
  }

  forget(peer: Peer): void {
    this.#places.delete(peer);
  }

  async #serve(peer: Peer): Promise<void> {
    this.#places.set(peer, this.#last);
    while (this.#places.get(peer)) {
      const leave = await this.#turns.enter(peer.caller);
      const batch = this.#places.get(peer);
      if (batch) {
        this.#places.set(peer, batch.next);
        const isStale = batch.start < this.#staleBefore;
        await this.#tell(
          peer,
          isStale ? batch.events.filter(({ change }) => !change) : batch.events,
        );
      }
      leave();
    }
    this.#places.delete(peer);
  }
}
