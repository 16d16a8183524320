import { setImmediate } from "node:timers/promises";
import {
  type CommittedEvent,
  type Host,
  type Listener,
  runApart,
  type Session,
} from "@plinth/core";
import { CallerLeftError, describeError } from "@plinth/types";
import type { Endpoints, Identify, ServerOptions } from "../http/exchange.ts";
import { Backlog, MOST_WAITING } from "./backlog.ts";
import { Peer, type Registry, type Wire } from "./peer.ts";
import { StreamCounts } from "./stream-counts.ts";

/** How soon an idle stream notices that its credential or a grant is gone. A change never waits for this. */
const CHECK_EVERY_MS = 1_000;
const CHANGES_AT_ONCE = 20;
const LONGEST_STRETCH_MS = 10;

/** Hands each committed change to the open streams of this process, in order. With none open, no write knows of it. */
export class Hub implements Listener, Registry {
  readonly hearsOthers = true;
  readonly failure: Endpoints["failure"];
  readonly #options: ServerOptions;
  /** Each with the names of the events that it wants. */
  readonly #peers = new Map<Peer, Set<string>>();
  readonly #wanting = new Map<string, Set<Peer>>();
  readonly #counts = new StreamCounts();
  readonly #backlog = new Backlog((peer, events) => this.#tell(peer, events));
  #waiting: CommittedEvent[] = [];
  #stretchBegan = 0;
  #pausing: Promise<void> | undefined;
  #isDraining = false;
  #stop: (() => void) | undefined;

  constructor(options: ServerOptions, failure: Endpoints["failure"]) {
    this.#options = options;
    this.failure = failure;
  }

  get size(): number {
    return this.#peers.size;
  }

  /** Throws if the caller has all the streams that they may have. So does `open`. */
  requireRoom(session: Session): void {
    this.#counts.requireRoom(session);
  }

  open(session: Session, identify: Identify, wire: Wire): Peer {
    const peer = new Peer(this, session, identify, wire);
    this.#counts.assign(peer, session);
    this.#peers.set(peer, new Set());
    this.#stop ??= this.#start(session.engine.host);
    return peer;
  }

  /** A socket may sign in after it has opened. This throws if its new caller has no room for it. */
  recount(peer: Peer, session: Session): void {
    if (this.#peers.has(peer)) this.#counts.assign(peer, session);
  }

  want(peer: Peer, names: readonly string[], mode: "also" | "only" = "also"): void {
    const wanted = this.#peers.get(peer);
    if (!wanted) return;
    if (mode === "only") {
      for (const name of wanted) this.#wanting.get(name)?.delete(peer);
      wanted.clear();
    }
    for (const name of names) {
      wanted.add(name);
      this.#wanting.set(name, (this.#wanting.get(name) ?? new Set<Peer>()).add(peer));
    }
  }

  remove(peer: Peer): void {
    this.want(peer, [], "only");
    this.#peers.delete(peer);
    this.#counts.release(peer);
    this.#backlog.forget(peer);
    if (this.#peers.size > 0) return;
    this.#stop?.();
    this.#stop = undefined;
  }

  wants(name: string): boolean {
    return Boolean(this.#wanting.get(name)?.size);
  }

  hear(event: CommittedEvent): void {
    if (this.#waiting.push(event) > MOST_WAITING) {
      for (const peer of this.#peersFor(this.#waiting.splice(0))) peer.wire.resync();
    }
    if (!this.#isDraining) void runApart(() => this.#drain());
  }

  missed(): void {
    // What is waiting is older than what a client will read, and must not come after it.
    this.#waiting = this.#waiting.filter(({ change }) => !change);
    this.#backlog.dropChanges();
    for (const [peer, wanted] of this.#peers) if (wanted.size > 0) peer.wire.resync();
  }

  /** Lets requests be answered, once the streams together have had the main thread for a while. */
  pace(): Promise<void> | undefined {
    if (performance.now() - this.#stretchBegan < LONGEST_STRETCH_MS) return undefined;
    this.#pausing ??= setImmediate().then(() => {
      this.#stretchBegan = performance.now();
      this.#pausing = undefined;
    });
    return this.#pausing;
  }

  end(): void {
    for (const peer of this.#peers.keys()) peer.end();
  }

  #start({ listeners }: Host): () => void {
    let isChecking = false;
    const check = async (): Promise<void> => {
      if (isChecking) return;
      isChecking = true;
      for (const peer of [...this.#peers.keys()]) await this.#tell(peer, []);
      isChecking = false;
    };
    const timer = setInterval(check, CHECK_EVERY_MS).unref();
    listeners.add(this);
    return () => {
      clearInterval(timer);
      listeners.delete(this);
    };
  }

  #peersFor(events: readonly CommittedEvent[]): Set<Peer> {
    return new Set(
      [...new Set(events.map(({ name }) => name))].flatMap((name) => [
        ...(this.#wanting.get(name) ?? []),
      ]),
    );
  }

  async #drain(): Promise<void> {
    this.#isDraining = true;
    while (this.#waiting.length > 0) {
      // The reply to the write goes first.
      await setImmediate();
      const events = this.#waiting.splice(0, CHANGES_AT_ONCE);
      this.#backlog.add(events, this.#peersFor(events));
    }
    this.#isDraining = false;
  }

  async #tell(peer: Peer, events: readonly CommittedEvent[]): Promise<void> {
    try {
      await this.pace();
      await this.#options.use(() => peer.hear(events));
    } catch (error) {
      if (error instanceof CallerLeftError) return;
      this.#options.logger.error({ error: describeError(error) }, "a change could not be sent");
      peer.wire.resync();
    }
  }
}
