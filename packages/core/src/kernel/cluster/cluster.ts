import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import {
  type Coordinator,
  type Counts,
  describeError,
  type Json,
  type Line,
  type Logger,
} from "@plinth/types";
import { runApart } from "../code/ambient.ts";
import { LocalCounts } from "./local-counts.ts";

/** Something in this process that keeps in step with its like in the others. */
export interface Follower {
  readonly topic: string;
  /** A process's id starts with the time at which it started. */
  hear(data: Json, from: string): void;
  /** Another process has come, or has lost what it knew of this one. */
  greet?(): void;
  left?(process: string): void;
  /** Some messages have not arrived, and never will. */
  missed(): void;
}

/** What one process sends at a time. With no notes it only says that it lives. */
interface Packet {
  readonly from: string;
  /** Counts up, so that a gap shows. */
  readonly number: number;
  readonly kind?: "hello" | "goodbye";
  readonly notes: readonly (readonly [topic: string, data: Json])[];
}

const HEARTBEAT_MS = 2_000;
/** A process, or the line itself, that is silent for this many beats is taken as dead. */
const MOST_SILENT_BEATS = 3;
const NOTES_PER_PACKET = 200;
const MOST_WAITING = 50_000;

/**
 * The other processes on this app's database, if its store can connect them. Notes go out after the
 * commit, so they cost a write nothing, and whenever one may have been lost the followers are told.
 */
export class Cluster {
  readonly id: string = `${new Date().toISOString()} ${randomUUID()}`;
  readonly #logger: Logger;
  readonly #followers = new Set<Follower>();
  readonly #localCounts = new LocalCounts();
  readonly #others = new Map<string, { number: number; silentBeats: number }>();
  #coordinator: Coordinator | undefined;
  #line: Line | undefined;
  #timer: NodeJS.Timeout | undefined;
  #waiting: [string, Json][] = [];
  #kind: Packet["kind"];
  #sending: Promise<void> | undefined;
  #isDue = false;
  #number = 0;
  #silentBeats = 0;
  /** Until a whole beat has passed on a working line, there may be others that have not been heard. */
  #soundBeats = 0;
  /** Whether the line has shown since the last beat that it lives, which it does with an empty message. */
  #hasPulse = false;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  get counts(): Counts {
    return this.#coordinator ?? this.#localCounts;
  }

  get size(): number {
    return this.#others.size + 1;
  }

  /** Whether anything that is told might be heard. */
  get hasOthers(): boolean {
    return this.#line !== undefined && (this.#others.size > 0 || !this.hearsAll);
  }

  /** Whether this process can count on hearing what the others tell. */
  get hearsAll(): boolean {
    return this.#line !== undefined && this.#soundBeats >= 2 && this.#silentBeats <= 1;
  }

  follow(follower: Follower): void {
    if (this.#followers.has(follower)) return;
    this.#followers.add(follower);
    if (this.#others.size > 0) this.#send("hello");
  }

  unfollow(follower: Follower): void {
    this.#followers.delete(follower);
  }

  /** Resolves once the others have heard of this process, or that has failed for now. */
  async join(coordinator: Coordinator | undefined): Promise<void> {
    if (!coordinator) return;
    this.#coordinator = coordinator;
    await new Promise<void>((resolve) => {
      const patience = setTimeout(resolve, HEARTBEAT_MS);
      const message = (text: string): void => {
        this.#hasPulse ||= text === "";
        if (text === "" || !this.#receive(JSON.parse(text))) return;
        clearTimeout(patience);
        resolve();
      };
      this.#line = coordinator.listen({ message, connected: () => this.#onConnected() });
      this.#timer = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
    });
  }

  async leave(): Promise<void> {
    if (!this.#line) return;
    clearInterval(this.#timer);
    this.#send("goodbye");
    await this.#sending;
    await this.#line?.close();
    [this.#line, this.#coordinator] = [undefined, undefined];
    this.#others.clear();
  }

  async sweep(): Promise<void> {
    await this.#coordinator?.sweep();
  }

  tell(topic: string, data: Json): void {
    if (!this.hasOthers) return;
    if (this.#waiting.push([topic, data]) > MOST_WAITING) this.tellOfLoss();
    this.#send();
  }

  /** Leaves out a number, which makes the others start afresh. */
  tellOfLoss(): void {
    this.#waiting = [];
    this.#number++;
    this.#send();
  }

  #send(kind?: Packet["kind"]): void {
    this.#kind = kind ?? this.#kind;
    this.#isDue = true;
    this.#sending ??= runApart(() => this.#sendAll());
  }

  async #sendAll(): Promise<void> {
    while (this.#isDue || this.#waiting.length > 0) {
      await setImmediate();
      const notes = this.#waiting.splice(0, NOTES_PER_PACKET);
      const kind = this.#kind === "goodbye" && this.#waiting.length > 0 ? undefined : this.#kind;
      if (kind) this.#kind = undefined;
      this.#isDue = false;
      const packet: Packet = { from: this.id, number: ++this.#number, kind, notes };
      // The others see the gap in the numbers.
      await this.#coordinator?.send(JSON.stringify(packet)).catch(() => this.#waiting.splice(0));
    }
    this.#sending = undefined;
  }

  /** Gives whether the packet is this process's own. */
  #receive({ from, number, kind, notes }: Packet): boolean {
    this.#silentBeats = 0;
    if (from === this.id) return true;
    const last = this.#others.get(from)?.number;
    // One that was taken as dead, or whose hello was lost, may have kept something to itself.
    const isStranger = last === undefined && kind !== "hello" && this.#soundBeats >= 2;
    const hasGap = last !== undefined && number !== last + 1;
    this.#others.set(from, { number, silentBeats: 0 });

    if (hasGap || isStranger) this.#startAfresh();
    if (kind === "hello") this.#send();
    for (const follower of this.#followers) {
      try {
        if (kind === "hello") follower.greet?.();
        for (const [topic, data] of notes) if (topic === follower.topic) follower.hear(data, from);
      } catch (error) {
        this.#logger.error(
          { error: describeError(error) },
          "a message from another process could not be followed",
        );
        follower.missed();
      }
    }
    if (kind === "goodbye") this.#drop(from);
    return false;
  }

  #onConnected(): void {
    [this.#silentBeats, this.#soundBeats] = [0, 0];
    for (const process of [...this.#others.keys()]) this.#drop(process);
    this.#startAfresh();
  }

  #startAfresh(): void {
    this.#send("hello");
    for (const follower of this.#followers) {
      follower.missed();
      follower.greet?.();
    }
  }

  #beat(): void {
    // A process that is alone need not say that it lives, once it has heard itself on a line that still works.
    const isQuiet = !this.hasOthers && this.#silentBeats === 0 && this.#hasPulse;
    this.#hasPulse = false;
    if (isQuiet) return;
    this.#soundBeats++;
    this.#send();
    for (const [process, other] of this.#others) {
      if (++other.silentBeats <= MOST_SILENT_BEATS) continue;
      this.#drop(process);
      // It may have died between a commit and telling of it.
      this.#startAfresh();
    }
    if (++this.#silentBeats % (MOST_SILENT_BEATS + 1) !== 0) return;
    this.#logger.warn(
      {},
      "the database's notifications do not arrive; behind PgBouncer, add listen=host:port to its URL",
    );
    for (const follower of this.#followers) follower.missed();
    this.#line?.reconnect();
  }

  #drop(process: string): void {
    this.#others.delete(process);
    for (const follower of this.#followers) follower.left?.(process);
  }
}
