import { isDeepStrictEqual } from "node:util";
import type { CommittedEvent, Session, Watch } from "@plinth/core";
import { callerKey, type ErrorBody, type Json, LimitError, msg } from "@plinth/types";
import type { Endpoints, Identify } from "../http/exchange.ts";

/** How a protocol reaches its client. */
export interface Wire {
  /** Changes may have been missed, or the client now sees other records. */
  resync(): void;
  /** With an error, the credential no longer holds, or has too many streams. Without, the server is stopping. */
  end(error?: ErrorBody): void;
}

/** One thing that a client listens to. */
export interface Interest {
  /** Asked again whenever the model or the caller's rights have changed. */
  plan(session: Session): Watch;
  tell(news: Json, session: Session): void;
  /** It is no longer allowed, and has been dropped. */
  fail(error: ErrorBody): void;
}

/** What a peer asks of the hub that it belongs to. */
export interface Registry {
  readonly failure: Endpoints["failure"];
  /** Counts the stream against its caller's limit, or throws. */
  recount(peer: Peer, session: Session): void;
  want(peer: Peer, events: readonly string[], mode?: "also" | "only"): void;
  remove(peer: Peer): void;
  pace(): Promise<void> | undefined;
}

/** One open stream, and all that it listens to. */
export class Peer {
  readonly wire: Wire;
  readonly #hub: Registry;
  readonly #watches = new Map<Interest, Watch>();
  #identify: Identify;
  #session: Session;

  constructor(hub: Registry, session: Session, identify: Identify, wire: Wire) {
    this.#hub = hub;
    this.#session = session;
    this.#identify = identify;
    this.wire = wire;
  }

  /** Whose share of the realtime work the stream takes. */
  get caller(): string {
    return callerKey(this.#session.caller);
  }

  /** The caller as they are now. If their credential has expired or been revoked, this ends the stream. */
  async refresh(identify: Identify = this.#identify): Promise<Session | undefined> {
    this.#identify = identify;
    let session: Session;
    try {
      session = await identify();
      if (identify === this.#identify) this.#hub.recount(this, session);
    } catch (error) {
      this.end(this.#hub.failure(this.#session, error));
      return undefined;
    }
    // An answer for a credential that has since been replaced must not undo the newer one.
    if (identify !== this.#identify) return this.refresh();
    const before = this.#session;
    this.#session = session;
    if (session.access !== before.access) this.#replan(before);
    return session;
  }

  listen(interest: Interest): void {
    const { limits } = this.#session;
    if (this.#watches.size >= limits.subscriptions)
      throw new LimitError(
        msg`The connection has too many subscriptions.`,
        "subscriptions",
        limits,
      );
    const watch = interest.plan(this.#session);
    this.#watches.set(interest, watch);
    this.#hub.want(this, watch.events);
  }

  hears(interest: Interest): boolean {
    return this.#watches.has(interest);
  }

  forget(interest: Interest): void {
    this.#watches.delete(interest);
    this.#hub.want(
      this,
      [...this.#watches.values()].flatMap(({ events }) => events),
      "only",
    );
  }

  async hear(events: readonly CommittedEvent[]): Promise<void> {
    const session = await this.refresh();
    if (!session) return;
    for (const event of events) {
      for (const [interest, watch] of this.#watches) {
        if (!watch.events.includes(event.name)) continue;
        const news = await watch.tell(session, event);
        if (news !== undefined && this.#watches.has(interest)) interest.tell(news, session);
        await this.#hub.pace();
      }
    }
  }

  /** For when the client has gone. */
  close(): void {
    this.#watches.clear();
    this.#hub.remove(this);
  }

  end(error?: ErrorBody): void {
    this.close();
    this.wire.end(error);
  }

  #replan(before: Session): void {
    const session = this.#session;
    const wasListening = this.#watches.size > 0;
    for (const interest of this.#watches.keys()) {
      try {
        this.#watches.set(interest, interest.plan(session));
      } catch (error) {
        this.forget(interest);
        interest.fail(this.#hub.failure(session, error));
      }
    }
    const standing = ({ caller: { user, project, isOperator } }: Session): unknown => [
      user,
      project,
      isOperator,
    ];
    if (
      wasListening &&
      (session.engine !== before.engine || !isDeepStrictEqual(standing(session), standing(before)))
    )
      this.wire.resync();
  }
}
