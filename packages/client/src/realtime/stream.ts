import type { ErrorBody } from "@plinth/types";
import type { Connection } from "../connection.ts";
import { ApiError, errorIn, NetworkError, UnauthorizedError } from "../errors.ts";
import { eventsIn } from "./events.ts";

/** A message from the server. The rest of it depends on its type. */
export type Incoming = { type: string; id?: number | null; error?: ErrorBody } & Record<
  string,
  unknown
>;

/** One subscription's end of the stream. */
export interface Receiver {
  /** What the `subscribe` message asks for. */
  readonly request: object;
  /** It gets `subscribed` on each new connection, and `resync` too. */
  hear(message: Incoming): void;
  /** The server refuses it, and it has been removed. */
  fail(error: ApiError): void;
  /** The connection is lost, and will be opened again. */
  lose?(error: ApiError): void;
}

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 15_000];
/** For the stream to open, and for a later subscription to be answered. */
const ANSWER_MS = 10_000;
const MISSED_HEARTBEATS = 2.5;

function isFinal(error: unknown): error is ApiError {
  return (
    error instanceof ApiError &&
    error.status >= 400 &&
    error.status < 500 &&
    ![408, 429].includes(error.status)
  );
}

/** The one connection that a client's subscriptions share. It is open while there are any, and follows the login. */
export class Stream {
  readonly #connection: Connection;
  readonly #receivers = new Map<number, Receiver>();
  #lastId = 0;
  #isRunning = false;
  /** Ends the connection of the moment, or the pause before the next. */
  #current = new AbortController();
  /** Set once that connection is open. */
  #name: string | undefined;
  /** The subscriptions that it has been told of, and those of them that it has not answered. */
  #told = new Set<number>();
  #unanswered = new Set<number>();
  #telling: Promise<void> = Promise.resolve();
  #hasTriedRefresh = false;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get size(): number {
    return this.#receivers.size;
  }

  /** Gives the function that removes it. */
  add(receiver: Receiver): () => void {
    const id = ++this.#lastId;
    this.#receivers.set(id, receiver);
    if (this.#isRunning) this.#tellSoon();
    else void this.#run();
    return () => this.#remove(id);
  }

  #remove(id: number): void {
    this.#receivers.delete(id);
    this.#unanswered.delete(id);
    // A page often swaps one subscription for another in one go.
    queueMicrotask(() => (this.size === 0 ? this.#current.abort() : this.#tellSoon()));
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    const stopFollowing = this.#connection.login.onChange(() => this.#current.abort());
    await Promise.resolve();
    for (let failures = 0; this.size > 0; ) {
      const current = new AbortController();
      this.#current = current;
      const hasWorked = await this.#connect(current.signal);
      failures = hasWorked ? 0 : failures + 1;
      const pause = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS);
      if (this.size > 0) await pauseUnless(current.signal, pause * (0.5 + Math.random()));
    }
    stopFollowing();
    this.#isRunning = false;
  }

  /** Lasts as long as one connection does, and says whether that has opened. */
  async #connect(ended: AbortSignal): Promise<boolean> {
    const dropping = new AbortController();
    const drop = (): void => dropping.abort();
    ended.addEventListener("abort", drop);
    let [watchdog, silenceMs] = [setTimeout(drop, ANSWER_MS), ANSWER_MS];
    const onBytes = (): void => {
      clearTimeout(watchdog);
      watchdog = setTimeout(drop, silenceMs);
    };
    [this.#told, this.#unanswered] = [new Set(), new Set()];
    try {
      const call = { body: { messages: this.#news() }, isStream: true };
      const response = await this.#connection
        .until(dropping.signal)
        .send<Response>("POST", "/api/v1/stream", call);
      for await (const message of eventsIn(response, onBytes) as AsyncGenerator<Incoming>) {
        if (dropping.signal.aborted) break;
        if (message.type === "opened") silenceMs = Number(message.heartbeat_ms) * MISSED_HEARTBEATS;
        onBytes();
        await this.#hear(message);
      }
    } catch (error) {
      if (!ended.aborted) this.#failAll(error);
    }
    clearTimeout(watchdog);
    drop();
    const hasOpened = this.#name !== undefined;
    this.#name = undefined;
    return hasOpened;
  }

  async #hear(message: Incoming): Promise<void> {
    const { type, id, error } = message;
    if (type === "opened") return this.#opened(message);
    if (type === "resync") for (const receiver of this.#receivers.values()) receiver.hear(message);
    // With no id it is about the stream, which ends. Opening it again refreshes the token, or gets the refusal.
    if (typeof id !== "number") return;
    const receiver = this.#receivers.get(id);
    this.#unanswered.delete(id);
    if (!error) return receiver?.hear(message);
    this.#told.delete(id);
    this.#remove(id);
    receiver?.fail(errorIn(error));
  }

  /** A browser drops an expired cookie, so there the stream opens, but as nobody's. */
  async #opened({ stream, user }: Incoming): Promise<void> {
    const { usesCookies, login } = this.#connection;
    const mayHaveExpired = usesCookies && user === null && !this.#hasTriedRefresh;
    const { generation } = login;
    // If the refresh gets no answer, the stream counts as lost, and the next one tries again.
    if (mayHaveExpired)
      await login.refresh().catch((error) => isFinal(error) || Promise.reject(error));
    this.#hasTriedRefresh = user === null;
    if (generation === login.generation) login.noteUser(user as string | null);
    this.#name = String(stream);
    this.#tellSoon();
  }

  #failAll(error: unknown): void {
    for (const [id, receiver] of [...this.#receivers]) {
      if (isFinal(error)) {
        this.#receivers.delete(id);
        receiver.fail(error);
      } else
        receiver.lose?.(
          error instanceof ApiError ? error : new NetworkError(this.#connection.url, error),
        );
    }
    if (error instanceof UnauthorizedError) this.#connection.login.noteUser(null);
  }

  /** The messages that bring the server's subscriptions in line with ours. */
  #news(): object[] {
    const gone = [...this.#told].filter((id) => !this.#receivers.has(id));
    const added = [...this.#receivers].filter(([id]) => !this.#told.has(id));
    this.#told = new Set(this.#receivers.keys());
    for (const [id] of added) this.#unanswered.add(id);
    return [
      ...gone.map((id) => ({ type: "unsubscribe", id })),
      ...added.map(([id, { request }]) => ({ ...request, type: "subscribe", id })),
    ];
  }

  /** One request at a time, so that they keep their order. If one is lost, a new connection starts from scratch. */
  #tellSoon(): void {
    this.#telling = this.#telling.then(async () => {
      const [name, current, unanswered] = [this.#name, this.#current, this.#unanswered];
      const messages = name === undefined || current.signal.aborted ? [] : this.#news();
      if (messages.length === 0) return;
      const awaited = [...unanswered];
      void pauseUnless(current.signal, ANSWER_MS).then(
        () => awaited.some((id) => unanswered.has(id)) && current.abort(),
      );
      await this.#connection
        .until(current.signal)
        .send("POST", `/api/v1/stream/${name}`, { body: { messages }, isVisitor: true })
        .catch(() => current.abort());
    });
  }
}

function pauseUnless(signal: AbortSignal, ms: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, signal.aborted ? 0 : ms);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    }
    signal.addEventListener("abort", end);
  });
}
