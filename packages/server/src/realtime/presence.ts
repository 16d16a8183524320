import { projectNeeded, requireDemand, type Session, signInFirst } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type Json, LimitError, msg } from "@plinth/types";

const LONGEST_NAME = 200;
const LARGEST_STATE = 4_096;

/** One connection. A user with two tabs is two members. */
export interface Visitor {
  readonly id: string;
  send(message: Json): void;
}

interface Channel {
  readonly name: string;
  readonly members: Map<Visitor, Json>;
}

function keyOf({ caller }: Session, name: unknown): string {
  if (typeof name !== "string" || name === "" || name.length > LONGEST_NAME)
    throw invalid("channel", msg`A channel's name is text of 1 to ${LONGEST_NAME} characters.`);
  return `${caller.project ?? ""} ${name}`;
}

/** Who is in which channel, in this process. */
export class Presence {
  readonly #channels = new Map<string, Channel>();
  readonly #joined = new WeakMap<Visitor, Set<string>>();

  /** Joining again replaces the visitor's state. */
  join(session: Session, visitor: Visitor, name: unknown, state: Json): void {
    const { caller, limits } = session;
    if (!caller.user && !caller.isOperator) throw signInFirst();
    requireDemand(session, []);
    if (session.engine.model.config.tenancy && caller.project === undefined && !caller.isOperator)
      throw projectNeeded("presence");
    const key = keyOf(session, name);
    if (JSON.stringify(state).length > LARGEST_STATE)
      throw invalid(
        "state",
        msg`A member's state has at most ${LARGEST_STATE} characters of JSON.`,
      );
    const joined = this.#joined.get(visitor) ?? new Set<string>();
    if (!joined.has(key) && joined.size >= limits.subscriptions)
      throw new LimitError(
        msg`The connection has too many subscriptions.`,
        "subscriptions",
        limits,
      );

    const channel = this.#channels.get(key) ?? { name: String(name), members: new Map() };
    this.#channels.set(key, channel);
    this.#joined.set(visitor, joined.add(key));
    channel.members.set(visitor, { id: visitor.id, user: caller.user?.id ?? null, state });
    announce(channel);
  }

  leave(session: Session, visitor: Visitor, name: unknown): void {
    this.#remove(visitor, keyOf(session, name));
  }

  leaveAll(visitor: Visitor): void {
    for (const key of this.#joined.get(visitor) ?? []) this.#remove(visitor, key);
  }

  #remove(visitor: Visitor, key: string): void {
    this.#joined.get(visitor)?.delete(key);
    const channel = this.#channels.get(key);
    if (!channel?.members.delete(visitor)) return;
    if (channel.members.size === 0) this.#channels.delete(key);
    announce(channel);
  }
}

function announce({ name, members }: Channel): void {
  const message = { type: "presence", channel: name, members: [...members.values()] };
  for (const visitor of members.keys()) visitor.send(message);
}
