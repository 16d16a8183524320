import { isDeepStrictEqual } from "node:util";
import {
  type Cluster,
  type Follower,
  projectNeeded,
  requireDemand,
  type Session,
  signInFirst,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type Json, LimitError, msg } from "@plinth/types";

const LONGEST_NAME = 200;
const LARGEST_STATE = 4_096;
const SHORTEST_PAUSE_MS = 50;
/** What all channels together send when their members keep changing: 10 MB a second. */
const BYTES_PER_MS = 10_000;

/** One connection. A user with two tabs is two members. */
export interface Visitor {
  readonly id: string;
  sendText(text: Buffer): void;
}

interface Channel {
  readonly name: string;
  readonly members: Map<Visitor, Json>;
  /** The members in each other process. */
  readonly elsewhere: Map<string, Json[]>;
  /** The members who have the list as it is now. */
  readonly informed: Set<Visitor>;
  /** Whether the other processes have yet to hear of a change in this one. */
  isUnshared: boolean;
}

function messageFor({ name, members, elsewhere }: Channel): Buffer {
  const all = [...members.values(), ...[...elsewhere.values()].flat()];
  return Buffer.from(JSON.stringify({ type: "presence", channel: name, members: all }));
}

/** Sends the list to those of the visitors who lack it, and gives the bytes sent. */
function inform(channel: Channel, visitors: readonly Visitor[]): number {
  const lacking = visitors.filter((visitor) => !channel.informed.has(visitor));
  if (lacking.length === 0) return 0;
  const message = messageFor(channel);
  for (const visitor of lacking) {
    channel.informed.add(visitor);
    visitor.sendText(message);
  }
  return message.length * lacking.length;
}

/** All that one process has in a channel. */
type Roll = { key: string; name: string; members: Json[] };

function keyOf({ caller }: Session, name: unknown): string {
  if (typeof name !== "string" || name === "" || name.length > LONGEST_NAME)
    throw invalid("channel", msg`A channel's name is text of 1 to ${LONGEST_NAME} characters.`);
  return `${caller.project ?? ""} ${name}`;
}

/**
 * Who is in which channel. Every member gets the whole list, so a channel pauses after sending it,
 * and the changes in that pause go out as one.
 */
export class Presence implements Follower {
  readonly topic = "presence";
  readonly #cluster: Cluster;
  readonly #channels = new Map<string, Channel>();
  readonly #paused = new Set<Channel>();
  readonly #joined = new WeakMap<Visitor, Set<string>>();

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
    cluster.follow(this);
  }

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

    const channel = this.#open(key, String(name));
    const isNew = !joined.has(key);
    this.#joined.set(visitor, joined.add(key));
    channel.members.set(visitor, { id: visitor.id, user: caller.user?.id ?? null, state });
    channel.isUnshared = true;
    this.#announce(key, channel);
    if (isNew) inform(channel, [visitor]);
  }

  leave(session: Session, visitor: Visitor, name: unknown): void {
    this.#remove(visitor, keyOf(session, name));
  }

  leaveAll(visitor: Visitor): void {
    for (const key of this.#joined.get(visitor) ?? []) this.#remove(visitor, key);
  }

  hear(data: Json, from: string): void {
    const { key, name, members } = data as Roll;
    const channel = this.#open(key, name);
    const isNews = !isDeepStrictEqual(channel.elsewhere.get(from), members);
    if (members.length > 0) channel.elsewhere.set(from, members);
    else channel.elsewhere.delete(from);
    if (isNews) this.#announce(key, channel);
  }

  greet(): void {
    for (const [key, channel] of this.#channels)
      if (channel.members.size > 0) this.#share(key, channel);
  }

  left(process: string): void {
    for (const [key, channel] of this.#channels)
      if (channel.elsewhere.delete(process)) this.#announce(key, channel);
  }

  /** The others are asked to say again whom they have. */
  missed(): void {
    for (const [key, channel] of this.#channels) {
      if (channel.elsewhere.size === 0) continue;
      channel.elsewhere.clear();
      this.#announce(key, channel);
    }
  }

  #open(key: string, name: string): Channel {
    const channel = this.#channels.get(key) ?? {
      name,
      members: new Map(),
      elsewhere: new Map(),
      informed: new Set(),
      isUnshared: false,
    };
    this.#channels.set(key, channel);
    return channel;
  }

  #remove(visitor: Visitor, key: string): void {
    this.#joined.get(visitor)?.delete(key);
    const channel = this.#channels.get(key);
    if (!channel?.members.delete(visitor)) return;
    channel.isUnshared = true;
    this.#announce(key, channel);
  }

  #share(key: string, { name, members }: Channel): void {
    this.#cluster.tell(this.topic, { key, name, members: [...members.values()] } satisfies Roll);
  }

  #announce(key: string, channel: Channel): void {
    channel.informed.clear();
    if (!this.#paused.has(channel)) this.#flush(key, channel);
  }

  #flush(key: string, channel: Channel): void {
    if (channel.isUnshared) this.#share(key, channel);
    channel.isUnshared = false;
    if (channel.members.size + channel.elsewhere.size === 0) this.#channels.delete(key);
    const bytes = inform(channel, [...channel.members.keys()]);
    if (bytes === 0) return;

    // The busy channels have equal shares, so a large one does not hold up the small.
    const pause = (bytes * this.#paused.add(channel).size) / BYTES_PER_MS;
    const resume = (): void => {
      this.#paused.delete(channel);
      this.#flush(key, channel);
    };
    setTimeout(resume, Math.max(SHORTEST_PAUSE_MS, pause)).unref();
  }
}
